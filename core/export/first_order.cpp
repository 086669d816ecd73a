// Writes the SCL sentence of a document as first-order axioms. Under the brave semantics the shape relations are
// existentially quantified, so they can stay free (Proposition 1). Without a cycle through negation every faithful
// partial assignment extends to a total one, so `scl::made_total` is needed only with such a cycle. Under a total
// semantics the same cycles make it matter which terms are nodes of the graph.

#include "core/export/first_order.hpp"

#include "core/export/graph_axioms.hpp"
#include "core/export/limits.hpp"
#include "core/scl/exactly_one.hpp"
#include "core/scl/text_limit.hpp"
#include "core/scl/total.hpp"
#include "core/shacl/data_version.hpp"
#include "core/shacl/declared_targets.hpp"

namespace shacld::exporting {
namespace {

class AxiomWriter {
 public:
  using Text = FirstOrderProblem::Text;

  AxiomWriter(FirstOrderProblem& problem, const scl::Sentence& sentence, const ExportSignature& signature,
              bool only_nodes)
      : problem_(problem),
        sentence_(sentence),
        shapes_(sentence.shapes()),
        signature_(signature),
        filters_(problem, shacl::data_version(shapes_)),
        graph_(problem, filters_, signature, only_nodes),
        relations_(shapes_.shapes.size()) {}

  void state(std::optional<shacl::ShapeId> shape, Axiomatisation axiomatisation) {
    if (shape) {
      problem_.heading("The question: some node conforms");
      state_conforms(*shape, problem_.constant("the focus node"));
    }
    problem_.heading("Target axioms");
    for (const shacl::Target& target : shapes_.targets) state_target(target);
    problem_.heading("Constraint axioms");
    for (const shacl::ShapeId cyclic : signature_.shapes) {
      if (shapes_[cyclic].negative_cycle) relation(cyclic);
    }
    for (std::size_t next = 0; next < used_.size(); ++next) state_definition(used_[next]);
    graph_.state(shapes_.hierarchy);
    filters_.state(axiomatisation, signature_.model_size);
  }

 private:
  const Text& relation(shacl::ShapeId shape) {
    Text& symbol = relations_[index_of(shape)];
    if (symbol.empty()) {
      const shacl::Shape& own = shapes_[shape];
      const bool on_predicate = own.path && own.path->parts.empty();
      const std::string unnamed = on_predicate ? "on " + problem_.abbreviated(own.path->predicate) : "without a name";
      symbol = problem_.predicate("shape", own.node.is_iri() ? problem_.abbreviated(own.node) : unnamed, 1);
      used_.push_back(shape);
    }
    return symbol;
  }

  Text conforms(shacl::ShapeId shape, const Text& x) { return problem_.atom(relation(shape), {x}); }

  void state_conforms(shacl::ShapeId shape, const Text& node) {
    problem_.state(problem_.all_of({graph_.is_node(node), conforms(shape, node)}));
  }

  void state_target(const shacl::Target& target) {
    using Kind = shacl::Target::Kind;
    if (target.kind == Kind::node) return state_conforms(target.shape, filters_.constant(target.argument));
    if (target.kind == Kind::custom) return problem_.weaken("a custom target is left out", target.source);
    if (target.kind == Kind::where)
      problem_.weaken("sh:targetWhere selects only by the predicates of the shapes", target.source);
    FirstOrderProblem::Texts variables = {problem_.variable()};
    const Text x = variables.front();
    Text selected;
    if (target.kind == Kind::class_of) {
      selected = graph_.instance_of(x, target.argument, target.source);
    } else if (target.kind == Kind::where) {
      selected = problem_.all_of({has_triple(x), conforms(target.filter, x)});
    } else if (target.kind == Kind::declared) {
      selected = graph_.triple(x, shacl::shape_predicate(), filters_.constant(target.argument));
    } else {
      const Text y = variables.emplace_back(problem_.variable());
      selected = target.kind == Kind::subjects_of ? graph_.triple(x, target.argument, y)
                                                  : graph_.triple(y, target.argument, x);
    }
    problem_.state(problem_.for_all(variables, problem_.implies(selected, conforms(target.shape, x))));
  }

  Text has_triple(const Text& x) {
    const Text y = problem_.variable();
    FirstOrderProblem::Texts triples;
    for (const rdf::Term& predicate : signature_.predicates)
      triples.insert(triples.end(), {graph_.triple(x, predicate, y), graph_.triple(y, predicate, x)});
    return problem_.exists({y}, problem_.any_of(std::move(triples)));
  }

  void state_definition(shacl::ShapeId shape) {
    const Text x = problem_.variable();
    FirstOrderProblem::Texts constraints;
    std::size_t bytes = 0;
    for (std::uint32_t i = 0; i < sentence_[shape].size(); ++i) {
      constraint_ = &shapes_[shacl::ConstraintId{shape, i}];
      scl::check_translation_size(bytes += constraints.emplace_back(formula(sentence_[shape][i], x)).size());
    }
    const Text definition = problem_.iff(conforms(shape, x), problem_.all_of(std::move(constraints)));
    problem_.state(problem_.for_all({x}, problem_.implies(graph_.is_node(x), definition)));
  }

  FirstOrderProblem::Texts formulas(const std::vector<scl::Formula>& parts, const Text& x) {
    FirstOrderProblem::Texts texts;
    for (const scl::Formula& part : parts) texts.push_back(formula(part, x));
    return texts;
  }

  Text step(const scl::Path& path, const Text& x, const Text& y) {
    return graph_.step(path, x, y, constraint_->source);
  }

  Text at_least(const scl::AtLeast& counted, const Text& x) {
    if (counted.count > limits::counted_values) {
      problem_.weaken("a count above " + count_text(limits::counted_values) + " says only that there is a value",
                      constraint_->source);
      const Text many = problem_.predicate("count", "at least " + count_text(counted.count) + " values", 1);
      return problem_.all_of({problem_.atom(many, {x}), at_least({1, counted.path, counted.part}, x)});
    }
    FirstOrderProblem::Texts values;
    FirstOrderProblem::Texts parts;
    while (values.size() < counted.count) {
      const Text& y = values.emplace_back(problem_.variable());
      parts.insert(parts.end(), {step(counted.path, x, y), formula(counted.part, y)});
    }
    parts.push_back(problem_.distinct(values));
    return problem_.exists(values, problem_.all_of(std::move(parts)));
  }

  Text pair(const scl::Pair& pair, const Text& x) {
    using Relation = scl::Pair::Relation;
    const FirstOrderProblem& t = problem_;
    const Text y = problem_.variable();
    const Text value = step(pair.path, x, y);
    if (pair.relation == Relation::equals) return t.for_all({y}, t.iff(value, step(pair.other, x, y)));
    if (pair.relation == Relation::subset) return t.for_all({y}, t.implies(value, step(pair.other, x, y)));
    if (pair.relation == Relation::disjoint) {
      return t.negation(t.exists({y}, t.all_of({value, step(pair.other, x, y)})));
    }
    const Text z = problem_.variable();
    const Text both = t.all_of({value, step(pair.other, x, z)});
    return t.for_all({y, z},
                     t.implies(both, graph_.ordered(y, z, pair.relation == Relation::less, constraint_->source)));
  }

  Text unique_language(const scl::Path& path, const Text& x) {
    const Text y = problem_.variable();
    const Text z = problem_.variable();
    const Text clash =
        problem_.all_of({step(path, x, y), step(path, x, z), graph_.same_language(y, z, constraint_->source)});
    return problem_.for_all({y, z}, problem_.implies(clash, problem_.equal(y, z)));
  }

  Text opaque(const scl::Opaque& condition, const Text& x) {
    problem_.weaken(condition.cause + " may hold or fail at any node", constraint_->source);
    Text& relation = opaque_relations_[condition.identity];
    if (relation.empty()) relation = problem_.predicate("opaque", condition.cause, 1);
    return problem_.atom(relation, {x});
  }

  Text at_constant(const scl::AtConstant& claim) {
    const Text constant = filters_.constant(claim.constant);
    // Where shapes are defined only at the nodes of the graph, they are left open at a constant that is none.
    if (signature_.negative_cycle) problem_.weaken("a supplied value may conform or not", constraint_->source);
    return formula(claim.part, constant);
  }

  Text formula(const scl::Formula& node, const Text& x) {
    return std::visit(
        Overloaded{[&](const scl::And& f) { return problem_.all_of(formulas(f.parts, x)); },
                   [&](const scl::Or& f) { return problem_.any_of(formulas(f.parts, x)); },
                   [&](const scl::ExactlyOne& f) { return formula(scl::expand_exactly_one(f.parts), x); },
                   [&](const scl::Not& f) { return problem_.negation(formula(f.part, x)); },
                   [&](const scl::Filter& f) { return filters_.passes(f, x, constraint_->source); },
                   [&](const scl::AtConstant& f) { return at_constant(f); },
                   [&](const scl::Reference& f) { return conforms(constraint_->shapes()[f.operand], x); },
                   [&](const scl::InstanceOf& f) { return graph_.instance_of(x, f.type, constraint_->source); },
                   [&](const scl::AtLeast& f) { return at_least(f, x); },
                   [&](const scl::ForAll& f) {
                     const Text y = problem_.variable();
                     const Text value = step(f.path, x, y);
                     return problem_.for_all({y}, problem_.implies(value, formula(f.part, y)));
                   },
                   [&](const scl::Pair& f) { return pair(f, x); },
                   [&](const scl::UniqueLanguage& f) { return unique_language(f.path, x); },
                   [&](const scl::Closed& f) { return graph_.closed(x, f.allowed); },
                   [&](const scl::Opaque& f) { return opaque(f, x); }},
        node->form);
  }

  FirstOrderProblem& problem_;
  const scl::Sentence& sentence_;
  const shacl::Shapes& shapes_;
  const ExportSignature& signature_;
  FilterAxioms filters_;
  GraphAxioms graph_;
  std::vector<Text> relations_;
  std::vector<shacl::ShapeId> used_;  ///< the shapes that have a relation, each of which gets its definition
  std::unordered_map<Digest, Text> opaque_relations_;
  const shacl::Constraint* constraint_ = nullptr;  ///< the one being written
};

}  // namespace

void state_satisfiability(FirstOrderProblem& problem, const scl::Sentence& sentence,
                          std::optional<shacl::ShapeId> shape, shacl::Semantics semantics,
                          Axiomatisation axiomatisation) {
  const shacl::Shapes& shapes = sentence.shapes();
  const ExportSignature signature = signature_of(shapes, shape, is_total(semantics));
  if (is_cautious(semantics) && signature.recursive) {
    problem.weaken("the cautious semantics of a recursive shape is read as the brave one",
                   shapes[*signature.recursive].source);
  }
  if (!signature.finite_models)
    problem.weaken("in this fragment a model may have to be an infinite graph", std::nullopt);
  if (signature.negative_cycle && !is_total(semantics)) {
    const scl::Sentence total = scl::made_total(shapes);
    AxiomWriter(problem, total, signature, false).state(shape, axiomatisation);
  } else {
    AxiomWriter(problem, sentence, signature, signature.negative_cycle).state(shape, axiomatisation);
  }
}

}  // namespace shacld::exporting
