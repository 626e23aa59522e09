//! The model of the vertex cache, and the orders of a list.

use serde_json::json;

use crate::assert_figures;
use crate::common::{assert_mentions, percent_different, screenshot, stats, words};

#[test]
fn a_hit_changes_nothing_a_restart_is_skipped_and_a_draw_call_empties_it() {
    for (flags, misses) in [
        // A row of 8 indices fits, so the next row finds its upper vertices.
        ("--cache 8", 16),
        ("--cache 4", 24),
        ("--cache 100 --encoding strips", 24),
        ("--cache 100 --encoding arrays", 54),
        ("--cache 8 --first 9", 12),
        ("--cache 3 --encoding list --count 6", 4),
    ] {
        assert_figures(&stats(&format!("restart_grid {flags}")), json!({ "cache_misses": misses }));
    }
    assert!(stats("restart_grid").get("cache_misses").is_none());
}

#[test]
fn stepping_shows_the_contents_and_marks_each_index() {
    assert_mentions(
        &words("restart_grid --panel --cache 8 --count 11"),
        &["cache model", "1 hit", "9 missed", "newest first: 8 7 3 6 2 5 1 4", "7:miss 16 4:hit 8:miss"],
    );
}

#[test]
fn every_order_draws_the_same_and_the_caches_misses_least() {
    let line = |order: &str| format!("terrain --size 160x120 --cache 16 --order {order}");
    let [given, random, cache] = ["given", "random", "cache"].map(|order| stats(&line(order)));
    let rate = |figures: &serde_json::Value| figures["cache_misses"].as_f64().unwrap() / 131_072.0;
    assert!(rate(&cache) <= 0.7 && rate(&given) > 1.0 && rate(&random) > 2.9, "{cache}");
    // Back faces are culled, so a triangle that was turned over would leave a hole.
    for order in ["random", "cache"] {
        assert!(percent_different(&screenshot(&line(order)), &screenshot(&line("given"))) < 0.05);
    }
}
