//! The manual. Start with [`getting_started`].

/// A page of `docs/`. The first definition of a link counts, so these take the place of its own.
macro_rules! page {
    ($module:ident, $file:literal) => {
        /// [adding-a-panel]: crate::manual::adding_a_panel
        /// [getting-started]: crate::manual::getting_started
        /// [hals]: crate::manual::hals
        /// [modules]: crate::manual::modules
        /// [performance]: crate::manual::performance
        /// [products]: crate::manual::products
        /// [recipes]: crate::manual::recipes
        /// [troubleshooting]: crate::manual::troubleshooting
        /// [wiring]: crate::manual::wiring
        ///
        #[doc = include_str!("../docs/images/inline.md")]
        #[doc = include_str!($file)]
        pub mod $module {}
    };
}

page!(getting_started, "../docs/getting-started.md");
page!(recipes, "../docs/recipes.md");
page!(products, "../docs/products.md");
page!(troubleshooting, "../docs/troubleshooting.md");
page!(hals, "../docs/hals.md");
page!(testing, "../docs/testing.md");
page!(from_ssd1306, "../docs/from-ssd1306.md");
page!(wiring, "../docs/wiring.md");
page!(modules, "../docs/modules.md");
page!(adding_a_panel, "../docs/adding-a-panel.md");
page!(guarantees, "../docs/guarantees.md");
page!(performance, "../docs/performance.md");

/// The README's example, compiled with the other doc tests.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
