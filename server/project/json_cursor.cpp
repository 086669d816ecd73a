#include "server/project/json_cursor.hpp"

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

JsonCursor JsonCursor::inner(protocol::Value value, std::string step) const {
  JsonCursor cursor(std::move(value), *mistakes_);
  cursor.path_ = path_;
  cursor.path_.push_back(std::move(step));
  return cursor;
}

}  // namespace shacld::server
