#pragma once

#include <cstddef>

#include "core/support/units.hpp"

// The limits of this layer. docs/limits.md lists each of `limits`, and a test holds that page to these values.
namespace shacld::analysis {

/// Past one of these, a user sees an error, an "unknown" or less output.
namespace limits {
/// From this many repeats in a file, a mistake that is found without the reasoner becomes one diagnostic.
inline constexpr std::size_t syntactic_repeats = 5;
/// From this many uses in a file, a wrong namespace or an undefined shape becomes one diagnostic.
inline constexpr std::size_t name_repeats = 2;
/// From this many repeats in a file, a contradiction or a redundancy is taken for the work of a generator, and becomes
/// one diagnostic.
inline constexpr std::size_t reasoned_repeats = 21;
/// From this many undecided questions with one cause, they become one hint.
inline constexpr std::size_t undecided_repeats = 6;
/// A violation quotes this many bytes of its shape's sh:message.
inline constexpr std::size_t shape_message_bytes = 3'000;
/// A reasoned diagnostic lists the places of no more repeats or dead members than this; its message counts them all.
inline constexpr std::size_t related_places = 1000;
/// A contradiction offers to remove no more members of its reason than this.
inline constexpr std::size_t offered_removals = 12;
/// `dead-branch` and `redundant-constraint` take no more constraints than this as premises, and miss what needs others.
inline constexpr std::size_t premises = 256;
/// The optional rules skip a constraint that demands a longer chain of shapes, as asking about each link of a chain
/// takes quadratic time.
inline constexpr unsigned required_chain = 64;
/// The optional rules also skip a constraint that merely refers to a longer chain of shapes than this.
inline constexpr unsigned referred_chain = 256;
/// `impossible-value` looks through no more levels of sh:node and sh:and from each shape, because it may start anew at
/// every link of a chain.
inline constexpr unsigned inclusion_levels = 64;
/// `dead-branch` takes premises from no more than this many shapes: that of the list, and those around it.
inline constexpr std::size_t enclosing_shapes = 8;
/// `undefined-term` searches for a near spelling of no more absent terms than this, as each search reads all names.
inline constexpr std::size_t term_searches = 500;
/// `passes-when-absent` reports in no more targeted shapes than this, as each needs a scope without its targets.
inline constexpr std::size_t absence_scopes = 64;
/// After this many causes of `unsatisfiable-document` and one more, all targets that are left are set aside at once.
inline constexpr unsigned document_causes = 32;
/// After this many rounds of impossible targets that hide each other, those that are still impossible are set aside
/// without a diagnostic.
inline constexpr unsigned target_rounds = 8;
/// A document with more named shapes gets no hierarchy, and its hovers list no subsumptions.
inline constexpr std::size_t hierarchy_shapes = 10'000;
/// Among more named shapes, a hierarchy does not ask about two that concern different properties which no target
/// connects. Up to this many, every pair that is neither proved nor undecided has a validated counterexample.
inline constexpr std::size_t fully_compared_shapes = 200;
/// Further prefixes do not shorten the names in messages and examples, because each name costs a look at all of them.
inline constexpr std::size_t prefixes = 500;
/// Each of the two generations of a verdict cache has room for at least this many entries.
inline constexpr std::size_t cache_generation = 4'096;
/// Each generation also has room for this many entries per triple, since a check asks at the very most about as many
/// questions as the document has triples.
inline constexpr std::size_t cache_entries_per_triple = 2;

}  // namespace limits

/// These trade time against memory, or against the quality of a guess or of a sentence. Users need not know them.
namespace tuning {
/// A note on what was checked names this many of the targets that selected nothing, and counts the rest.
inline constexpr std::size_t idle_targets_named = 5;
/// After an edit to more shapes than this, none of them is checked first.
inline constexpr std::size_t edited_shapes = 500;
/// A check reports this much progress when the targets at fault are set aside.
inline constexpr unsigned percent_after_targets = 25;
/// A check reports this much progress when every shape has its verdict.
inline constexpr unsigned percent_after_verdicts = 55;
/// A check reports this much progress when the phase `mistakes` is over.
inline constexpr unsigned percent_after_mistakes = 80;
/// A check reports this much progress when the phase `hints` is over.
inline constexpr unsigned percent_after_hints = 99;
/// From this many node targets, shapes are decided in groups, because every witness has to hold all node targets.
inline constexpr std::ptrdiff_t node_targets_for_groups = 100;
/// From this many shapes, they are decided in groups if there is any node target at all.
inline constexpr std::size_t shapes_for_groups = 20'000;
/// A group starts with at least this many shapes, unless fewer are left.
inline constexpr std::size_t group_shapes = 256;
/// Groups are made larger so that there are only about this many.
inline constexpr std::size_t groups = 32;
/// A group with fewer undecided shapes is not asked about, and its shapes are decided one by one.
inline constexpr std::size_t least_group_shapes = 8;
/// No more unsatisfiable shapes than this are traced to a target that was set aside. Each costs a reason, and only its
/// hover gains by it.
inline constexpr std::size_t traced_shapes = 1000;
/// That tracing asks for no further reason once the reasons so far hold more constraints than this.
inline constexpr std::size_t traced_constraints = 10'000;
/// If this many causes share one constraint, they become one diagnostic about that constraint. Two are enough for
/// sh:closed.
inline constexpr std::size_t causes_per_common_leaf = 4;
/// A diagnostic lists the whole reason of this many of its contradictions, and only the leaves of the others.
inline constexpr std::size_t explained_contradictions = 8;
/// Further up a chain of classes that require an impossible one, a target gets no reason of its own.
inline constexpr unsigned explained_class_links = 16;
/// When targets are shuffled, this many neighbours stay together, since they share the most shapes.
inline constexpr std::size_t target_run = 32;
/// After this many failures to find one witness for a whole chain of targets, the rest are decided one by one.
inline constexpr unsigned chain_witness_failures = 2;
/// In a long chain, a broken shape within this many references is taken for the cause of a failure.
inline constexpr unsigned nearby_levels = 4;
/// A list gets no more `dead-branch` contradictions than this. The last takes in all dead members that are left.
inline constexpr std::size_t contradictions_per_list = 8;
/// A property shape is compared with those that its shape inherits through at most this many links.
inline constexpr unsigned inherited_path_levels = 8;
/// The signature of a shape keeps only this many of its lowest hashes, which keeps a long chain of references linear.
inline constexpr std::size_t signature_symbols = 256;
/// `equivalent-shapes` shares this many comparisons out among the shapes of a document.
inline constexpr std::size_t comparisons = 400;
/// Each shape gets at least this many comparisons, however many shapes there are.
inline constexpr std::size_t least_comparisons = 3;
/// Syntactic rules offer no further removal once they have read this much text again to build removals.
inline constexpr std::size_t reread_bytes = 2 * mebibyte;
/// So many empty alternatives of a vacuous pattern are tried one by one for its cause, before all are blamed together.
inline constexpr std::size_t pattern_suspects = 8;
/// Only this many undefined prefixes of a file get fixes, because each search for one reads all declarations.
inline constexpr std::size_t remedied_prefixes = 200;
/// Only this many unbound variables of a query or a message are looked at, because each is compared with all the
/// others.
inline constexpr std::size_t unbound_variables = 50;
/// This many undefined shapes in one namespace are taken for a file that is not loaded, and not for typing errors.
inline constexpr std::size_t missing_file_shapes = 10;
/// Only this many undefined shapes get a search for a similar name, because each search reads all names.
inline constexpr std::size_t name_searches = 50;
/// A shorter name gets a suggestion only if that differs in letter case alone; from this length, by one edit too.
inline constexpr std::size_t one_edit_bytes = 3;
/// From this length, a name gets a suggestion that is two edits away.
inline constexpr std::size_t two_edits_bytes = 7;
/// In a shorter word of a project's term, a missing letter or two swapped ones are taken to make another word.
inline constexpr std::size_t slipped_word_bytes = 5;
/// In a shorter word of a project's term, a wrong letter is taken to make another word.
inline constexpr std::size_t mistyped_word_bytes = 6;
/// From this many classes that serve as paths, that is taken for a convention of the project, and is only a hint.
inline constexpr std::size_t punned_classes = 10;
/// A property takes its range from a superproperty that is fewer links away than this.
inline constexpr unsigned inherited_range_levels = 8;
/// No more classes that one shape requires are compared with each other for being disjoint.
inline constexpr std::size_t required_classes = 16;
/// Those classes are gathered through this many levels of sh:node and sh:and.
inline constexpr unsigned required_class_levels = 2;
/// No more superclasses of one class are searched for a disjoint one.
inline constexpr std::size_t ancestors = 200;
/// All the default values of a shapes graph share this many steps of the validator.
inline constexpr std::size_t default_value_steps = 5'000'000;
/// Only this many suspicious declarations of prefixes get a search for their uses, as each search reads all nodes.
inline constexpr std::size_t prefix_searches = 40;
/// Only this many keys that JSON-LD drops from a file get a guess, as each guess reads all the other keys.
inline constexpr std::size_t guessed_keys = 40;
/// The search for a string that shows a slip in a pattern may take this many steps.
inline constexpr std::size_t pattern_example_steps = 2'000'000;
/// That search builds no automaton with more states.
inline constexpr std::size_t pattern_example_states = 2'000;
/// That search runs the pattern on no more strings.
inline constexpr std::size_t pattern_example_tries = 8;
/// A shape that is used by more shapes than this, directly or not, is taken to have results of its own.
inline constexpr std::size_t reporting_shapes = 64;
/// No fix adds a triple to more property shapes, as each addition reads its whole statement again.
inline constexpr std::size_t edited_properties = 50;
/// `passes-when-absent` looks for the property shapes of an operand through fewer links than this.
inline constexpr unsigned optional_levels = 3;
/// It tries no more pairs of the members of one sh:xone.
inline constexpr std::size_t absence_pairs = 12;
/// For each pair or sh:not, it looks at no more uses and targets.
inline constexpr std::size_t absence_steps = 24;
/// A namespace that is more edits away from a standard one is not taken for a mistake.
inline constexpr std::size_t namespace_edits = 2;
/// After this many undecided searches for a node that fails a shape, a hierarchy seeks only proofs for that shape.
inline constexpr unsigned failed_searches = 3;
/// One search for a proof covers at most this many possible subsumers.
inline constexpr std::size_t proof_batch = 64;
/// Up to this many possible subsumers are looked up one by one; more are dismissed a whole witness at a time.
inline constexpr std::size_t candidates_looked_up = 16;
/// Deeper levels of a printed hierarchy start a tree of their own, or the indentation would grow without bound.
inline constexpr std::size_t tree_depth = 30;
/// A hover names this many relatives of each kind, and counts the others.
inline constexpr std::size_t hover_relations = 8;
/// A hover shows about this much of the formula of a shape.
inline constexpr std::size_t hover_formula_bytes = 900;
/// In a rewritten shape, a bracket with longer content is spread over several lines.
inline constexpr std::size_t inline_bracket_bytes = 72;
/// No rewrite is offered that puts more text in place of one path. Each optional step doubles the text.
inline constexpr std::size_t unfolding_bytes = 8'000;
/// A message cuts a longer literal short, and stops quoting a list at this length.
inline constexpr std::size_t literal_bytes = 60;
/// A message cuts a longer name or path short.
inline constexpr std::size_t name_bytes = 200;
/// A message quotes this many members of a list such as that of sh:in.
inline constexpr std::size_t quoted_members = 3;
/// A longer enumeration in a message ends in a count, as in "a, b, c and 7 more".
inline constexpr std::size_t listed_items = 4;
/// The description of an sh:and with more members names none of them.
inline constexpr std::size_t named_operands = 5;
/// A contradiction is worded in at most this many clauses, followed by "among other things".
inline constexpr std::size_t conflict_clauses = 3;
/// In the wording of a contradiction, a longer route to a path is replaced by "…".
inline constexpr std::size_t route_bytes = 80;
/// A shape that is nested deeper is called "a nested shape", so that a sentence stays readable.
inline constexpr unsigned worded_depth = 3;
/// A nested shape with more constraints is also called "a nested shape".
inline constexpr std::size_t worded_constraints = 3;
/// A changed pattern that is too long to quote keeps this much on each side of the part that differs.
inline constexpr std::size_t pattern_context_bytes = 12;
/// A changed list names this many of the members that it gains, and as many of those that it loses.
inline constexpr std::size_t changed_members = 8;
/// A namespace is taken to have moved only if this many of its names turn up in another. One is a change of property.
inline constexpr std::size_t moved_names = 2;
/// The summary of a comparison with more changes than this names the most frequent kinds.
inline constexpr std::size_t changes_read_singly = 12;
/// It names at most this many kinds.
inline constexpr std::size_t frequent_kinds = 6;
/// A kind of change is frequent if it occurs this often.
inline constexpr std::size_t frequent_kind_changes = 3;
/// A comparison prints an example for this many changes that are worded alike.
inline constexpr std::size_t examples_per_wording = 3;
/// The summary of a comparison names this many assumptions, and counts the others.
inline constexpr std::size_t summarised_assumptions = 4;
/// A query whose condition takes more text to word is only named.
inline constexpr std::size_t worded_query_bytes = 300;
/// A message about definitions in other files names this many of them, and as many files, and counts the rest.
inline constexpr std::size_t implicit_imports_named = 3;
}  // namespace tuning

}  // namespace shacld::analysis
