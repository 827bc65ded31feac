//! The bodies of the tests, and the macro that runs them on one queue.
//!
//! A test is a public function of no arguments, generic over the [`Family`] and perhaps the policy.

pub mod bounds;
pub mod faults;
pub mod history;
pub mod large;
pub mod memory;
pub mod model;
mod openings;
pub mod policy;
pub mod refused;
pub mod repeatable;
pub mod scenarios;
pub mod small;
pub mod starved;
pub mod stored;
pub mod types;

use timefinger_working_set::{DEFAULT_RUN, Min, Queue, WorstCase};

use crate::Family;

/// The queue of most collection tests, so that it is compiled once for each policy.
type Pairs<F, P = WorstCase> = Queue<u64, u64, Min, P, <F as Family>::Arrangement, DEFAULT_RUN>;

/// Declares every shared test for one [`Family`], and installs the allocator that counts.
#[macro_export]
macro_rules! suite {
    ($family:ident) => {
        #[global_allocator]
        static ALLOCATOR: $crate::allocator::Counting = $crate::allocator::Counting;

        $crate::suite!(@once $family, bounds:
            work_beside_a_finger_does_not_grow_with_n
        );
        $crate::suite!(@once $family, faults:
            a_panic_at_every_comparison_closure_clone_and_drop_of_every_call
            a_panic_anywhere_among_many_sealed_brackets
            a_panic_anywhere_in_a_small_queue
            try_reserve_fails_whichever_request_is_refused
            a_failed_reservation_leaves_a_queue_that_held_no_memory_with_none
            an_order_that_lies_costs_only_the_order
        );
        $crate::suite!(@once $family, history:
            reserving_before_each_push_costs_no_memory
            calls_after_a_spike_allocate_for_the_entries_left
            shrinking_frees_all_beyond_the_last_place_in_use
            a_line_of_clones_stays_within_the_limit
            an_append_beyond_a_reservation_frees_it
            append_gathers_the_entries_of_sparse_runs
            a_reserved_push_leaves_a_sparse_run_for_later
            shrinking_frees_the_vacant_slots_of_the_open_run
            shrinking_never_takes_memory
            reserved_pushes_allocate_nothing_after_a_panic
            a_panic_while_shrinking_leaves_the_capacity_true
            a_reservation_counts_the_place_of_the_open_run
            a_packed_run_is_packed_again
            the_runs_that_are_not_packed_stay_within_the_limit
            pop_newest_compares_at_most_twice_as_often_as_pop
            append_moves_whole_runs
        );
        $crate::suite!(@once $family, large:
            a_spike_of_ten_million_is_forgotten
            ten_million_entries_need_no_deep_stack
            bytes_an_entry_do_not_grow_from_one_million_to_ten
            ten_million_cancellations_leave_memory_flat
        );
        $crate::suite!(@each_policy $family, memory:
            a_dense_million_takes_at_most_32_bytes_an_entry
            one_survivor_in_each_run_takes_at_most_320_bytes
            a_queue_of_one_entry_takes_at_most_2_kib
            reserved_pushes_allocate_nothing
            a_steady_fifo_allocates_nothing_once_warm
            shrinking_after_a_spike_frees_nine_tenths_and_keeps_the_handles
        );
        $crate::suite!(@once $family, model:
            short_sequences
            long_sequences
            every_call_in_every_rare_state
            random_calls_among_many_sealed_brackets
            growing_and_shrinking_through_several_ranks
        );
        $crate::suite!(@once $family, policy:
            an_impossible_request_names_its_rule_and_loses_nothing
            a_policy_that_panics_loses_no_other_entry
            a_policy_that_does_nothing_loses_nothing
        );
        $crate::suite!(@once $family, repeatable:
            handles_and_fingers_hash_and_sort_by_their_own_queues_calls
        );
        $crate::suite!(@each_policy $family, scenarios:
            equal_keys_take_strict_turns
            a_stale_or_foreign_handle_never_hits_a_new_entry
            repeated_resets_leave_the_last_keys
            a_lowered_key_is_first
            an_absurd_reservation_is_an_error_and_harms_nothing
        );
        $crate::suite!(@once $family, small:
            a_new_queue_takes_at_most_256_bytes_and_allocates_nothing
            steady_use_stays_within_the_limit
            so_does_a_collected_queue
            so_do_clones_of_clones
            so_does_a_queue_that_shrank_after_a_spike
            two_values_of_4_kib_take_at_most_48_kib
            after_a_million_entries_a_queue_shrinks_to_a_new_one
            queues_from_one_constant_refuse_each_others_handles_and_fingers
        );
        $crate::suite!(@once $family, starved:
            no_call_that_takes_entries_out_needs_memory
        );
        $crate::suite!(@once $family, stored:
            a_closure_can_order_the_loaded_queue
            an_unknown_version_is_named_before_its_layout_is_read
            an_unknown_version_that_comes_last_is_still_an_error
            a_missing_or_unknown_field_is_an_error
            a_huge_claimed_length_is_an_error_with_no_large_allocation
        );
        $crate::suite!(@once $family, types:
            floats_leave_in_their_total_order
            max_takes_the_greatest_key_and_still_the_oldest_of_equals
            zero_sized_entries_are_told_apart_by_their_handles
            entries_of_a_kibibyte_fit_a_small_stack
            values_of_16_kib_need_a_stack_of_at_most_eight
            keys_and_values_may_be_borrowed_and_need_no_clone
            a_cancelled_entry_releases_its_key_and_value_at_once
        );
    };
    (@once $family:ident, $module:ident: $($test:ident)*) => {
        mod $module {
            $(#[test]
            fn $test() {
                $crate::suite::$module::$test::<super::$family>();
            })*
        }
    };
    (@each_policy $family:ident, $module:ident: $($test:ident)*) => {
        mod $module {
            $(#[test]
            fn $test() {
                println!("WorstCase");
                $crate::suite::$module::$test::<super::$family, $crate::WorstCase>();
                println!("Amortized");
                $crate::suite::$module::$test::<super::$family, $crate::Amortized>();
            })*
        }
    };
}

#[cfg(test)]
mod tests {
    use std::fs;

    /// The compiler does not miss a public function that nothing calls.
    #[test]
    fn the_macro_names_every_test() {
        let named: Vec<_> = include_str!("mod.rs").split_whitespace().collect();
        let mut tests = 0;
        for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/suite")).unwrap() {
            let code = fs::read_to_string(file.unwrap().path()).unwrap();
            let heads = code.lines().filter(|line| line.ends_with(">() {"));
            let names = heads.filter_map(|line| line.strip_prefix("pub fn ")?.split('<').next());
            for name in names.filter(|name| !name.starts_with("assert_")) {
                assert!(named.contains(&name), "`suite!` does not run `{name}`");
                tests += 1;
            }
        }
        assert!(tests > 0);
    }
}
