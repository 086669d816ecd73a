#pragma once

#include <cstddef>
#include <cstdint>

// The limits of this layer. docs/limits.md lists each of `limits`, and a test holds that page to these values.
namespace shacld::shacl {

/// Past one of these, a user sees an error, an "unknown" or less output.
namespace limits {
/// A path with more steps, once its shared parts are written out, makes its shape opaque.
inline constexpr std::size_t path_steps = 10'000;
/// A qualified count with more disjoint siblings is opaque. Each sibling refers to all the others, so their cost is
/// quadratic.
inline constexpr std::size_t disjoint_siblings = 500;
/// A list that several shapes share is read again for each. Once the members read outnumber the triples of the graph by
/// more than this, every further constraint with a list is opaque.
inline constexpr std::size_t repeated_list_members = 2'000'000;
/// If finding the properties that sh:ByTypes allows for all types takes more steps, it is opaque.
inline constexpr std::size_t by_types_steps = 5'000'000;
/// The formula of each sh:ByTypes names all those types and properties. If that comes to more terms in one graph, it is
/// only validated, and not reasoned about.
inline constexpr std::size_t by_types_terms = 500'000;

/// Validation may take this many steps, plus the allowances below, which grow with its input. Past their sum the
/// outcome is "unknown", unless a violation was found. Evaluation can be quadratic in the data, as along a closure.
inline constexpr std::uint64_t validation_steps = 60'000'000;
/// Each shape, each target and each triple of the data adds this many steps to `validation_steps`.
inline constexpr std::uint64_t validation_steps_per_item = 50;
/// Each target and each triple also adds this many steps for each property shape, as all may be tried at one node.
inline constexpr std::uint64_t validation_steps_per_property = 10;
/// Property shapes beyond this number add nothing to `validation_steps_per_property`.
inline constexpr std::uint64_t validation_properties = 1'000;
/// If the search for a faithful assignment of recursive shapes takes more steps, the outcome is "unknown", unless a
/// violation was found.
inline constexpr std::uint64_t assignment_search_steps = 300'000'000;
/// A result has at most this many details, at all depths together.
inline constexpr std::size_t details_per_result = 20;
/// Once the results have this many details in all, further ones get none.
inline constexpr std::size_t validation_details = 200'000;
/// Validation stops, and says so, at this many results plus `validation_results_per_triple` for each triple.
inline constexpr std::size_t validation_results = 200'000;
/// Each triple of the data adds this many results to `validation_results`.
inline constexpr std::size_t validation_results_per_triple = 2;
/// With more pairs of values at one node, sh:lessThan and sh:lessThanOrEquals compare only with the least values on
/// their right. The verdict is the same, with fewer results.
inline constexpr std::size_t compared_pairs = 10'000;

/// In one validation, the query of each constraint and of each target may take this many steps, plus the two allowances
/// below. Past their sum its outcome is unknown.
inline constexpr std::uint64_t query_steps = 30'000'000;
/// Each triple of the data adds this many steps to `query_steps`.
inline constexpr std::uint64_t query_steps_per_triple = 200;
/// Each run of a query adds this many steps. After it has met any limit, they are all that it has.
inline constexpr std::uint64_t query_steps_per_run = 1'000;
/// A query that has met limits at this many nodes is not run at the others.
inline constexpr unsigned query_attempts = 10;
/// Once this many queries have met a limit, each that has yet to start gets its steps divided by this.
inline constexpr std::size_t slow_queries = 10;

/// A witness on which a query takes more steps is not accepted, which can leave its question "unknown".
inline constexpr std::uint64_t witness_query_steps = 1'000'000;
/// A witness whose evaluation takes more steps is not accepted, which can leave its question "unknown".
inline constexpr std::uint64_t witness_check_steps = 50'000'000;
/// A witness is not accepted either if the search for a faithful assignment on it takes more steps.
inline constexpr std::uint64_t witness_search_steps = 20'000'000;
/// A use of a custom component is opaque if there are more ways to choose among the values of its parameters.
inline constexpr std::size_t argument_choices = 1'000;
}  // namespace limits

/// These trade time against memory, or the detail of a message against its length. An author need not know them.
namespace tuning {
/// A definition that nests deeper gets the digest of the whole graph, so that any edit counts as a change to it.
inline constexpr unsigned definition_depth = 1'000;

/// The focus nodes of large data are shared among threads in batches of this size.
inline constexpr std::size_t screened_nodes = 1'024;
/// A shape that is needed at a node deeper than this is evaluated later, from a work list. So no chain of references or
/// of data can overflow the stack.
inline constexpr unsigned evaluation_depth = 1'000;
/// Evaluating a shape at a new node costs this many steps, since the pair takes memory as well as time.
inline constexpr std::uint64_t steps_per_pair = 4;
/// Comparing two values for sh:lessThan or sh:lessThanOrEquals costs this many steps.
inline constexpr std::uint64_t steps_per_comparison = 8;
/// This many steps of the pattern matcher cost one step of evaluation.
inline constexpr std::uint64_t pattern_steps_per_step = 8;
/// Reading this many bytes of a term's text costs one step of evaluation.
inline constexpr std::size_t bytes_per_step = 64;
/// Keeping a validation result of a query costs this many of the query's steps, plus those for its text.
inline constexpr std::uint64_t steps_per_query_result = 50;
/// Keeping this many bytes of a result's value or messages costs one of the query's steps.
inline constexpr std::size_t result_bytes_per_step = 4;
/// A longer list of terms or of language ranges gets a hash index instead of being scanned.
inline constexpr std::size_t scanned_list_members = 16;
/// All StaticFocusNodes share this many steps. Those that are left when the steps run out are checked on every witness.
inline constexpr std::uint64_t static_focus_steps = 2'000'000;

/// A property shape that is reached at one node in several ways gives its results again for each way, up to this many
/// times in one validation. After that it gives them once.
inline constexpr std::size_t repeated_visits = 100'000;
/// A violation below more levels of sh:property is reported at the last of these levels.
inline constexpr unsigned report_depth = 100'000;
/// The results in a report graph share a path of more triples, instead of getting a copy each.
inline constexpr std::size_t copied_path_triples = 100;
/// The search for the details of one result looks at this many pairs of a shape and a node.
inline constexpr std::size_t detail_visits = 100;
/// The message of a result gives only the length of a list with more terms.
inline constexpr std::size_t result_listed_terms = 5;
/// The message of a result cuts a longer literal or path short.
inline constexpr std::size_t result_quotation_bytes = 400;
/// The message of a broken syntax rule cuts a longer literal short.
inline constexpr std::size_t rule_quotation_bytes = 60;
}  // namespace tuning

}  // namespace shacld::shacl
