// Appendix B writes a conjunction with sh:and, which Definition 20 forbids. Here a conjunction is a shape with several
// constraints, and all else is built from that, sh:not and sh:qualifiedMinCount.

#include "core/scl/standardise.hpp"

#include <algorithm>
#include <cassert>
#include <deque>
#include <optional>

#include "core/rdf/triple_terms.hpp"
#include "core/rdf/vocabulary.hpp"
#include "core/scl/core_syntax.hpp"
#include "core/scl/exactly_one.hpp"
#include "core/scl/text_limit.hpp"
#include "core/shacl/vocabulary.hpp"

namespace shacld::scl {
namespace {

using PathKind = shacl::Path::Kind;

Formula negation_of(const Formula& formula) {
  const auto* negated = std::get_if<Not>(&formula->form);
  return negated != nullptr ? negated->part : make(Not{formula});
}

Formula none_of_formulas(std::vector<Formula> parts) {
  if (parts.size() == 1) return negation_of(parts.front());
  for (Formula& part : parts) part = negation_of(part);
  return make(And{std::move(parts)});
}

/// Returns the path rdf:type/rdfs:subClassOf*.
Path instance_path() {
  const Path ancestors = compound_path(PathKind::zero_or_more, {shacl::predicate_path(rdfs::sub_class_of)});
  return compound_path(PathKind::sequence, {shacl::predicate_path(rdf::type), ancestors});
}

/// Rewrites a filter that no single allowed constraint can state. Returns nothing if the filter can stay.
std::optional<Formula> reduced_filter(const Filter& filter) {
  constexpr unsigned all_but_triple_terms = 7;
  if (const auto* kinds = std::get_if<filter::Kinds>(&filter);
      kinds != nullptr && kinds->mask % all_but_triple_terms == 0) {
    // No one node kind has a name for these, so they are stated as a choice between the literals and the others.
    const auto among = [](unsigned mask) { return make<Filter>(filter::Kinds{mask}); };
    return kinds->mask == 0 ? make(Not{make(And{})}) : make(Or{{among(3), among(4)}});
  }
  const auto* list = std::get_if<filter::OneOf>(&filter);
  if (list == nullptr || list->terms.size() == 1) return std::nullopt;
  std::vector<Formula> members;
  members.reserve(list->terms.size());
  for (const Term& term : list->terms) members.push_back(make<Filter>(filter::OneOf{{term}}));
  return negation_of(none_of_formulas(std::move(members)));
}

/// Returns an equivalent formula whose outermost form a standardised document can state. An opaque condition becomes ⊤.
Formula reduced(const Formula& formula) {
  using Step = std::optional<Formula>;
  const Step step = std::visit(
      Overloaded{[](const Or& f) -> Step { return negation_of(none_of_formulas(f.parts)); },
                 [](const ExactlyOne& f) -> Step { return expand_exactly_one(f.parts); },
                 [](const ForAll& f) -> Step {
                   return make(Not{make(AtLeast{1, f.path, negation_of(f.part)})});
                 },
                 [](const InstanceOf& f) -> Step {
                   return make(AtLeast{1, instance_path(), make<Filter>(filter::OneOf{{f.type}})});
                 },
                 [](const Not& f) -> Step {
                   const Formula part = reduced(f.part);
                   return std::holds_alternative<Not>(part->form) ? negation_of(part) : Step();
                 },
                 [](const Opaque&) -> Step { return make(And{}); }, [](const Filter& f) { return reduced_filter(f); },
                 [](const shacl::OneOf<And, Reference, AtLeast, Pair, UniqueLanguage, Closed, AtConstant> auto&) {
                   return Step();
                 }},
      formula->form);
  return step ? reduced(*step) : formula;
}

class StandardWriter {
 public:
  StandardWriter(const Sentence& sentence, rdf::Prefixes prefixes)
      : sentence_(sentence), shapes_(sentence.shapes()), prefixes_(std::move(prefixes)), names_(shapes_.shapes.size()) {
    for (const auto& [name, iri] :
         {std::pair("sh", sh::namespace_iri), {"rdf", rdf::namespace_iri}, {"rdfs", rdfs::namespace_iri}}) {
      const rdf::Prefix wanted{name, std::string(iri)};
      const auto clashes = [&](const rdf::Prefix& own) { return own.name == wanted.name || own.iri == wanted.iri; };
      if (std::ranges::none_of(prefixes_, clashes)) prefixes_.push_back(wanted);
    }
  }

  std::string run() {
    for (const rdf::Prefix& prefix : prefixes_) {
      text_ += "@prefix " + prefix.name + ": " + to_ntriples(Term::iri(prefix.iri)) + " .\n";
    }
    // Shapes with an IRI go first, as the others are named after them.
    for (const bool with_iri : {true, false}) {
      for (std::size_t i = 0; i < names_.size(); ++i) {
        if (shapes_.shapes[i].node.is_iri() == with_iri) write_with_nested(static_cast<shacl::ShapeId>(i));
      }
    }
    if (!shapes_.hierarchy.empty()) text_ += '\n';
    for (const shacl::Subclass& subclass : shapes_.hierarchy) {
      text_ += term(subclass.sub) + " " + term(rdfs::sub_class_of) + " " + term(subclass.super) + " .\n";
    }
    return std::move(text_);
  }

 private:
  using Properties = std::vector<WrittenParameter>;

  /// A shape that has a name and is still to be written. It stands for a subformula of the constraint at `place`, or
  /// for the whole shape there if `formula` is null.
  struct Pending {
    std::string name;
    shacl::ConstraintId place;
    Formula formula;
  };

  std::string term(const Term& value) {
    if (value.is_triple()) return rdf::spell_triple_term(value, [this](const Term& part) { return term(part); });
    if (!value.is_blank()) return rdf::abbreviate(value, prefixes_);
    return "_:constant" + std::to_string(blank_nodes_.try_emplace(value, blank_nodes_.size() + 1).first->second);
  }

  std::string shacl_term(std::string_view name) { return term(sh::term(name)); }

  std::string fresh_name() {
    while (true) {
      const Term name = Term::iri(stem_ + "-" + std::to_string(++counters_[stem_]));
      if (!shapes_.by_node.contains(name)) return term(name);
    }
  }

  const std::string& relation(shacl::ShapeId shape) {
    std::string& name = names_[index_of(shape)];
    if (name.empty()) {
      name = shapes_[shape].node.is_iri() ? term(shapes_[shape].node) : fresh_name();
      if (!shapes_[shape].node.is_iri()) pending_.push_back({name, {shape}, nullptr});
    }
    return name;
  }

  void write_with_nested(shacl::ShapeId shape) {
    const Term& node = shapes_[shape].node;
    stem_ = node.is_iri() ? node.text() : "urn:x-shacld:shape";
    const std::string& name = relation(shape);
    if (node.is_iri()) pending_.push_back({name, {shape}, nullptr});
    for (; !pending_.empty(); pending_.pop_front()) {
      const Pending& next = pending_.front();
      const Properties properties =
          next.formula ? own_properties(next.formula, next.place) : definition(next.place.shape);
      const bool has_path = !properties.empty() && properties.front().name == "path";
      text_ += "\n" + next.name + " a " + shacl_term(has_path ? "PropertyShape" : "NodeShape");
      for (const auto& [parameter, value] : properties) text_ += " ;\n  " + shacl_term(parameter) + " " + value;
      text_ += " .\n";
      check_translation_size(text_.size());
    }
  }

  Properties definition(shacl::ShapeId shape) {
    Properties properties;
    for (const shacl::TargetId id : shapes_[shape].targets) {
      const shacl::Target& target = shapes_[id];
      if (parameter_for(target.kind).empty()) continue;
      const bool has_filter = target.kind == shacl::Target::Kind::where;
      properties.push_back({parameter_for(target.kind), has_filter ? relation(target.filter) : term(target.argument)});
    }
    for (std::uint32_t i = 0; i < sentence_[shape].size(); ++i) conjoin(sentence_[shape][i], {shape, i}, properties);
    return properties;
  }

  TermWriter term_writer() {
    return [this](const Term& value) { return term(value); };
  }

  /// Returns the name of a shape that says the formula, and queues that shape if it is new.
  std::string shape_for(const Formula& whole, shacl::ConstraintId place) {
    const Formula formula = reduced(whole);
    if (const auto* reference = std::get_if<Reference>(&formula->form)) {
      return relation(shapes_[place].shapes()[reference->operand]);
    }
    pending_.push_back({fresh_name(), place, formula});
    return pending_.back().name;
  }

  Properties filter_properties(const Filter& filter) {
    const auto* list = std::get_if<filter::OneOf>(&filter);
    if (list == nullptr) return parameters_for(filter, term_writer());
    assert(list->terms.size() == 1 && "a list of several terms has been reduced to single ones");
    return {{"hasValue", term(list->terms.front())}};
  }

  Properties along(const Path& path, Properties properties) {
    if (path) properties.insert(properties.begin(), {"path", path_in_turtle(*path, term_writer())});
    return properties;
  }

  /// Returns the properties of a shape that says this reduced formula and nothing else.
  Properties own_properties(const Formula& formula, shacl::ConstraintId place) {
    return std::visit(
        Overloaded{
            [&](const Filter& f) { return filter_properties(f); },
            [&](const AtLeast& f) {
              return along(f.path, {{"qualifiedValueShape", shape_for(f.part, place)},
                                    {"qualifiedMinCount", count_text(f.count)}});
            },
            [&](const Pair& f) {
              return along(f.path, {{parameter_for(f.relation), path_in_turtle(*f.other, term_writer())}});
            },
            // Only sh:values can make a constant the value of a path, and any path will do for that.
            [&](const AtConstant& f) {
              const Formula is_met = make(And{{make<Filter>(filter::OneOf{{f.constant}}), f.part}});
              Properties properties = own_properties(make(AtLeast{1, shacl::predicate_path(rdf::type), is_met}), place);
              properties.push_back({"values", term(f.constant)});
              return properties;
            },
            [&](const UniqueLanguage& f) {
              return along(f.path, {{"uniqueLang", "true"}});
            },
            [&](const Closed& f) {
              std::string allowed = "( ";
              for (const Term& predicate : f.allowed) allowed += term(predicate) + " ";
              return Properties{{"closed", "true"}, {"ignoredProperties", allowed + ")"}};
            },
            [&](const shacl::OneOf<And, Or, ExactlyOne, Not, Reference, InstanceOf, ForAll, Opaque> auto&) {
              Properties properties;
              conjoin(formula, place, properties);
              return properties;
            }},
        formula->form);
  }

  /// Adds the formula to a node shape that may have other constraints.
  void conjoin(const Formula& whole, shacl::ConstraintId place, Properties& properties) {
    const Formula formula = reduced(whole);
    const auto refer = [&](bool has_path) {
      properties.push_back({has_path ? "property" : "node", shape_for(formula, place)});
    };
    std::visit(
        Overloaded{[&](const And& f) {
                     for (const Formula& part : f.parts) conjoin(part, place, properties);
                   },
                   [&](const Not& f) {
                     properties.push_back({"not", shape_for(f.part, place)});
                   },
                   [&](const Filter& f) {
                     const Properties own = filter_properties(f);
                     // Most parameters may have only one value.
                     if (std::ranges::find(properties, own.front().name, &WrittenParameter::name) != properties.end()) {
                       return refer(false);
                     }
                     properties.insert(properties.end(), own.begin(), own.end());
                   },
                   [&](const shacl::OneOf<AtLeast, UniqueLanguage, AtConstant> auto&) { refer(true); },
                   [&](const Pair& f) { refer(f.path != nullptr); },
                   [&](const shacl::OneOf<Or, ExactlyOne, Reference, InstanceOf, ForAll, Closed, Opaque> auto&) {
                     refer(false);
                   }},
        formula->form);
  }

  const Sentence& sentence_;
  const shacl::Shapes& shapes_;
  rdf::Prefixes prefixes_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> counters_;
  std::unordered_map<Term, std::size_t> blank_nodes_;
  std::deque<Pending> pending_;
  std::string stem_;
  std::string text_;
};

}  // namespace

std::string standardised_shacl(const Sentence& sentence, rdf::Prefixes prefixes) {
  return StandardWriter(sentence, std::move(prefixes)).run();
}

}  // namespace shacld::scl
