#include "server/project/json_cursor.hpp"

#include "core/analysis/rules/syntactic/did_you_mean.hpp"
#include "core/analysis/wording/wording.hpp"

namespace shacld::server {

void JsonCursor::guarded(const Reader& read) const {
  try {
    read(*this);
  } catch (const protocol::JsonError& error) {
    complain(error.what());
  }
}

void JsonCursor::each_member(const Reader& read) const {
  for (const std::string& key : value_.keys()) inner(value_[key], key).guarded(read);
}

void JsonCursor::each_element(const Reader& read) const {
  std::size_t index = 0;
  for (const protocol::Value& element : value_.elements()) inner(element, std::to_string(index++)).guarded(read);
}

std::string JsonCursor::reject_key(const std::string& message, std::span<const std::string> known,
                                   const std::string& otherwise) const {
  analysis::Nearest nearest(key());
  for (const std::string& name : known) nearest.consider(name);
  std::string meant(nearest.best());
  mistakes_->push_back({path_, message + (meant.empty() ? otherwise : "; did you mean " + meant + "?"), true});
  return meant;
}

std::string JsonCursor::reject_key(std::span<const std::string> known) const {
  return reject_key("unknown key " + key(), known, "; the keys are " + analysis::listed(known, "and", known.size()));
}

JsonCursor JsonCursor::inner(protocol::Value value, std::string step) const {
  JsonCursor cursor(std::move(value), *mistakes_);
  cursor.path_ = path_;
  cursor.path_.push_back(std::move(step));
  return cursor;
}

}  // namespace shacld::server
