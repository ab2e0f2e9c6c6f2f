//! Prints what the driver makes of seeded input.

mod calls;
mod consoles;
mod long_text;
mod patience;
mod samples;
mod shapes;
mod text;

fn main() {
    text::print_cases();
    long_text::print_cases();
    consoles::print_cases();
    shapes::print_cases();
    calls::print_cases();
    patience::print_cases();
}
