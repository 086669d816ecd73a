#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

#include "core/support/units.hpp"

// The limits of this layer. docs/limits.md lists each of `limits`, and a test holds that page to these values.
namespace shacld::server {

/// Past one of these, a user sees an error, an "unknown" or less output.
namespace limits {
/// A longer message or name loses its middle when it is shown.
inline constexpr std::size_t line_bytes = 3000;
/// A hierarchy is refused as JSON and in the editor if its shapes have more direct relatives than this in all. Each of
/// n equivalent shapes lists all the others, so the list can grow with the square of the document.
inline constexpr std::size_t listed_relatives = 2'000'000;
/// A search for imports or workspace files looks at no more entries under one folder, and misses the files beyond.
inline constexpr std::size_t searched_entries = 50'000;
/// A `.json` file in a folder is passed over unless it has a `@context` within this much of its start or of its end.
inline constexpr std::size_t context_search_bytes = 1 * mebibyte;
/// A larger file is not searched for definitions, and the editor checks it only when it is open.
inline constexpr std::size_t searched_file_bytes = 32 * mebibyte;
/// The search for definitions reads no more than this under one folder, and misses the deepest files beyond.
inline constexpr std::size_t searched_bytes = 512 * mebibyte;
/// A definition from another file may need further ones. They are followed this far, and the rest is left open.
inline constexpr unsigned definition_rounds = 5;
/// A named pipe that nothing opens for writing within this time is refused.
inline constexpr std::chrono::seconds pipe_without_writer{3};
/// Further mistakes in a project file are not listed, because finding the place of each reads the file again.
inline constexpr std::size_t project_mistakes = 50;
/// If a file has more diagnostics, the editor gets the most severe. Editors show fewer, and are sent all of them again
/// after every edit.
inline constexpr std::size_t published_diagnostics = 10'000;
/// The editor underlines this many violations of one constraint in a file, and counts the rest.
inline constexpr std::size_t published_like_violations = 100;
/// The editor gets no more related places of one diagnostic. The diagnostic's message still counts them all.
inline constexpr std::size_t published_related_places = 1000;
/// The text output shows no more related places of one diagnostic, and counts the rest.
inline constexpr std::size_t printed_related_places = 12;
/// The commands other than `check` name this many of the keys that JSON-LD drops from a file, and count the rest.
inline constexpr std::size_t remarked_dropped_keys = 10;
/// Where one mistake is repeated in a run, the text output names this many of its other places, and counts the rest.
inline constexpr std::size_t printed_repeats = 5;
/// The text output shows this many different notes of one code, and counts the rest.
inline constexpr std::size_t printed_notes = 20;
/// The text output gives the hints of one code at most this many lines, and shows more implicit imports as one.
inline constexpr std::size_t printed_hints = 5;
/// GitHub rejects a SARIF log with more results. A longer log is written all the same, with a warning.
inline constexpr std::size_t sarif_results = 25'000;
/// A result in SARIF lists no more related places, because GitHub rejects one with more than a thousand locations.
inline constexpr std::size_t sarif_related_places = 999;
/// If a selection touches more diagnostics, as that of a whole file may, only the first so many offer quick fixes.
inline constexpr std::size_t quick_fix_diagnostics = 50;
/// `check --fix` stops after this many rounds. One fix may uncover the next, as declaring a prefix may uncover a
/// misspelled term.
inline constexpr int fix_rounds = 20;
/// `check --fix` checks the result of at most this many sets of fixes for one shapes graph, and leaves the fixes that
/// it has not tried by then.
inline constexpr int fix_trials = 200;
/// One request for code actions checks the result of at most this many fixes. The others are not marked as preferred.
inline constexpr std::size_t preferred_fix_trials = 4;
/// `validate` shows the first result of a constraint that has more than this many, and counts the others.
inline constexpr std::size_t printed_like_results = 5;
}  // namespace limits

/// These trade time against memory or against the quality of a guess. Users need not know them.
namespace tuning {
/// A text that is longer than `limits::line_bytes` keeps this much of its start and of its end.
inline constexpr std::size_t shortened_line_end_bytes = 400;
/// A printed source line is cut this far before the start of the underlined span.
inline constexpr std::uint32_t excerpt_bytes_before = 80;
/// A printed source line is cut this far after the start of the underlined span.
inline constexpr std::uint32_t excerpt_bytes_after = 120;
/// The description of a rule in SARIF is cut to about this size, because GitHub takes 1,024 characters.
inline constexpr std::size_t rule_description_bytes = 1000;
/// An anchor quotes this much of a literal. Baseline files depend on this value and on the next two.
inline constexpr std::size_t anchor_quote_bytes = 80;
/// An anchor names no further nested blank nodes once it has this size.
inline constexpr std::size_t anchor_context_bytes = 1000;
/// An anchor looks at this many terms of a blank node's path, or of whatever else tells the node from its siblings.
inline constexpr std::size_t anchor_label_terms = 16;
/// The error for an unknown shape name lists this many of the document's shapes, and counts the rest.
inline constexpr std::size_t suggested_shape_names = 6;
/// The explanation of a fragment in the editor shows at most this many places for each letter.
inline constexpr std::size_t places_per_letter = 10;
/// `init` names this many of the data files that it has not paired with shapes, and counts the rest.
inline constexpr std::size_t unpaired_files_named = 5;
/// Counterexamples are offered for at most this many of a shape's subsumers, and as many of the shapes it subsumes.
inline constexpr std::size_t counterexample_actions = 3;
/// Editors ask for code actions whenever the cursor moves, so in a graph with more shapes the actions use only the
/// subsumptions that are already known, such as from a hover.
inline constexpr std::size_t shapes_related_for_actions = 500;
/// The formatter indents by at most this many spaces, whatever tab size the client asks for.
inline constexpr std::uint32_t indentation_width = 16;
/// A longer time limit is lowered to this, about 116 days, so that adding it to a clock cannot overflow.
inline constexpr std::chrono::milliseconds longest_timeout{10'000'000'000};

/// `check` uses at most this many threads, because each holds a whole shapes graph in memory.
inline constexpr unsigned check_threads = 8;
/// `check` gives a graph with fewer shapes one thread, which is done before a second could set up its solver.
inline constexpr std::size_t shapes_worth_sharing = 200;
/// This many jobs of Lane::quick run at once, and the others wait.
inline constexpr unsigned quick_lane_threads = 1;
/// This many jobs of Lane::reading run at once, and the others wait.
inline constexpr unsigned reading_lane_threads = 1;
/// This many jobs of Lane::hover run at once, and the others wait.
inline constexpr unsigned hover_lane_threads = 1;
/// This many jobs of Lane::question run at once, so that one long question does not hold up the next.
inline constexpr unsigned question_lane_threads = 2;
/// This many jobs of Lane::edited run at once: the check of the edited document, and a job that shares its work.
inline constexpr unsigned edited_lane_threads = 2;
/// This many jobs of Lane::background run at once, and the others wait.
inline constexpr unsigned background_lane_threads = 1;
/// The jobs of Lane::workspace share their state without a lock, so they run one at a time.
inline constexpr unsigned workspace_lane_threads = 1;

/// The files that are not open are checked once nothing has changed for this long.
inline constexpr std::chrono::milliseconds closed_files_delay{700};
/// A request for code actions waits this long for the analysis, because quick fixes come with the diagnostics.
inline constexpr std::chrono::milliseconds code_action_wait{300};
/// A pull of diagnostics waits this long for the analysis, if the client can be told to pull again.
inline constexpr std::chrono::milliseconds diagnostic_pull_wait{25};
/// A hover waits this long for the reasoner if the results are likely to come soon.
inline constexpr std::chrono::milliseconds hover_wait{250};
/// A hover waits this long while a long analysis is running, which is enough to read cached results.
inline constexpr std::chrono::milliseconds busy_hover_wait{3};
/// A hover expects the analysis of a small file to end soon if it began less than this long ago.
inline constexpr std::chrono::milliseconds new_analysis_age{100};
/// A hover does not expect the analysis of a file of this size or more to end soon.
inline constexpr std::size_t small_file_bytes = 32 * kibibyte;
/// `shacld/status` reports no progress for a shorter analysis.
inline constexpr std::chrono::milliseconds status_progress_delay{300};
/// The editor shows no progress bar for shorter work.
inline constexpr std::chrono::milliseconds progress_bar_delay{500};
/// A progress bar in the editor is updated at this interval.
inline constexpr std::chrono::milliseconds progress_bar_interval{200};
/// A command updates its line of progress on a terminal at this interval.
inline constexpr std::chrono::seconds terminal_progress_interval{1};
/// A command adds a line of progress at this interval if standard error is not a terminal.
inline constexpr std::chrono::seconds log_progress_interval{5};
/// The server checks at this interval that the editor's process is alive, and exits if it is not.
inline constexpr std::chrono::seconds parent_check_interval{1};
/// Once the connection has closed, the process exits after this time even if a worker is still running.
inline constexpr std::chrono::seconds exit_deadline{2};

/// More changes in one notification are joined into one edit. Fewer are cheaper one by one, because the text between
/// them is not parsed again.
inline constexpr std::size_t separate_changes = 16;
/// Parsed files that no analysis uses are dropped from the cache once their text exceeds this size in all.
inline constexpr std::size_t unused_source_bytes = 8 * mebibyte;
/// `check` keeps this much, because it reads each file once for its definitions and once to check it.
inline constexpr std::size_t checked_source_bytes = 32 * mebibyte;
/// A larger file is parsed for its definitions only if it has a word that could make one, as most are data.
inline constexpr std::size_t always_summarised_bytes = 256 * kibibyte;
/// Two files of a like name are releases of each other if they share one of the first so many shapes.
inline constexpr std::size_t shapes_that_identify_a_file = 4;
/// Those shapes are looked for in this many statements.
inline constexpr std::ptrdiff_t statements_that_identify_a_file = 200;
/// The scan for a file's ontology IRIs parses this far past the last word that could declare one, to reach the end of
/// its statement.
inline constexpr std::size_t ontology_statement_bytes = 4096;
/// The root element of an `.xml` file is first looked for in this much of it.
inline constexpr std::size_t xml_prologue_bytes = 4 * kibibyte;
/// `convert` starts with room for N-Quads of this many times the size of the file, so that it seldom has to copy them.
inline constexpr std::size_t nquads_per_source_byte = 4;
/// A file is read in chunks of this size.
inline constexpr std::size_t read_chunk_bytes = 64 * kibibyte;
/// `validate` streams a larger data file, and does not keep its text.
inline constexpr std::size_t unstreamed_data_bytes = 256 * kibibyte;
/// Reading stops for a lack of memory unless this much is left for each triple, to index and validate it.
inline constexpr std::uint64_t index_bytes_per_triple = 40;
/// `validate` uses at most this many threads, because only one at a time reads the file or numbers its terms.
inline constexpr unsigned validate_threads = 16;
}  // namespace tuning

}  // namespace shacld::server
