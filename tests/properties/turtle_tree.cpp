#include "tests/properties/turtle_tree.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

namespace shacld::test {
namespace {

using Kind = TurtleTree::Kind;

std::string next_token(std::istream& tokens) {
  std::string token;
  if (!(tokens >> token)) throw std::invalid_argument("the Turtle ends early");
  return token;
}

/// Returns the tokens up to and including `last`, each after a space.
std::string tokens_until(std::istream& tokens, std::string_view last) {
  std::string text;
  while (!text.ends_with(last)) text += " " + next_token(tokens);
  return text;
}

void read_pairs(std::istream& tokens, std::string_view end, TurtleTree& into);

TurtleTree read_object(std::istream& tokens, const std::string& first) {
  if (first == "<<(") return {.text = first + tokens_until(tokens, ")>>")};
  if (first != "[" && first != "(") return {.text = first};
  TurtleTree tree{.kind = first == "[" ? Kind::brackets : Kind::list};
  if (tree.kind == Kind::brackets) {
    read_pairs(tokens, "]", tree);
    return tree;
  }
  for (std::string token = next_token(tokens); token != ")"; token = next_token(tokens))
    tree.parts.push_back(read_object(tokens, token));
  return tree;
}

void read_pairs(std::istream& tokens, std::string_view end, TurtleTree& into) {
  for (std::string token = next_token(tokens); token != end; token = next_token(tokens)) {
    if (token == "{|") {
      // An annotation stays with the term before it.
      into.parts.back().text += " {|" + tokens_until(tokens, "|}");
    } else if (token != ";") {
      into.parts.emplace_back(read_object(tokens, next_token(tokens))).predicate = token;
    }
  }
}

}  // namespace

TurtleTree TurtleTree::parse(std::string_view document) {
  std::istringstream tokens{std::string(document)};
  TurtleTree tree{.kind = Kind::document};
  for (std::string subject; tokens >> subject;)
    read_pairs(tokens, ".", tree.parts.emplace_back(TurtleTree{.kind = Kind::statement, .text = subject}));
  return tree;
}

TurtleTree TurtleTree::parse_pairs(std::string_view pairs) {
  std::istringstream tokens{std::string(pairs) + " ]"};
  return read_object(tokens, "[");
}

std::string TurtleTree::str() const {
  std::string inner;
  for (const TurtleTree& part : parts) {
    if (kind == Kind::brackets || kind == Kind::statement) inner += (inner.empty() ? " " : " ; ") + part.predicate;
    inner += (kind == Kind::document ? "" : " ") + part.str();
  }
  switch (kind) {
    case Kind::term: return text;
    case Kind::list: return "(" + inner + " )";
    case Kind::brackets: return "[" + inner + " ]";
    case Kind::statement: return parts.empty() ? "" : text + inner + " .\n";
    case Kind::document: break;
  }
  return inner;
}

std::vector<TurtleTree*> TurtleTree::subtrees() {
  std::vector<TurtleTree*> all{this};
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (TurtleTree& part : all[i]->parts) all.push_back(&part);
  }
  return all;
}

const TurtleTree* TurtleTree::find(std::string_view wanted) const {
  const auto found = std::ranges::find(parts, wanted, &TurtleTree::predicate);
  return found == parts.end() ? nullptr : &*found;
}

}  // namespace shacld::test
