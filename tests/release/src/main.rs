//! Prints what the driver makes of seeded input.

mod calls;
mod consoles;
mod samples;
mod shapes;
mod text;

fn main() {
    text::print_cases();
    consoles::print_cases();
    shapes::print_cases();
    calls::print_cases();
}
