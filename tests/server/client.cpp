#include "client.hpp"

#include <doctest/doctest.h>

#include "protocol/manual_channel.hpp"
#include "protocol/uri.hpp"
#include "server/describe.hpp"
#include "server/lsp/server.hpp"
#include "server/project/files/paths.hpp"
#include "tests/support/marks.hpp"

namespace shacld::test {

using protocol::to_json;
using protocol::Value;

const std::string full_capabilities = R"({
  "textDocument": {
    "hover": {"contentFormat": ["markdown"]},
    "completion": {"completionItem": {"snippetSupport": true, "documentationFormat": ["markdown"]}},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
    "rename": {"prepareSupport": true},
    "codeAction": {"codeActionLiteralSupport": {}, "isPreferredSupport": true},
    "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1, 2]}}},
  "workspace": {"applyEdit": true, "configuration": true, "codeLens": {"refreshSupport": true},
    "didChangeConfiguration": {"dynamicRegistration": true}, "didChangeWatchedFiles": {"dynamicRegistration": true}},
  "window": {"workDoneProgress": true, "showDocument": {"support": true}}})";

namespace {

/// Only a test that has failed waits this long for a worker.
constexpr std::chrono::seconds worker_deadline{120};

syntax::Span span_in(const syntax::Text& text, const Value& json) {
  const auto range = protocol::from_json<protocol::Range>(json);
  return {text.offset({range.start.line, range.start.character}), text.offset({range.end.line, range.end.character})};
}

}  // namespace

bool holds(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

struct TestClient::Peer {
  explicit Peer(bool own_threads)
      : threads(own_threads),
        server(channel, threads ? server::Scheduler::Threads::own : server::Scheduler::Threads::none) {}

  bool threads;
  protocol::ManualChannel channel;
  reason::SolverContext context;
  server::Server server;
};

TestClient::TestClient() : TestClient(Setup{}) {}

TestClient::TestClient(const Setup& setup) : peer_(std::make_unique<Peer>(setup.threads)) {
  capabilities_ =
      request("initialize", R"({"rootUri":)" + to_json(uri(".")) + R"(,"capabilities":)" + setup.capabilities +
                                R"(,"initializationOptions":)" + setup.options + "}")["capabilities"];
  notify("initialized", "{}");
}

TestClient::~TestClient() = default;

std::string TestClient::uri(const std::string& name) {
  return holds(name, ":") ? name : protocol::uri_of_path(server::absolute_path(name, folder_.path()));
}

void TestClient::write(const std::string& name, const std::string& bytes) {
  folder_.write(name, bytes);
  if (files_[name].version == 0) files_[name].text = bytes;
}

void TestClient::note_marks(const std::string& name, const std::string& marked_text, std::size_t offset) {
  const std::vector<syntax::Span> spans = read_marks(marked_text).spans;
  if (std::exchange(current_, name) != name) mark_ = {};
  if (!spans.empty()) mark_ = {offset + spans.front().begin, offset + spans.front().end};
}

void TestClient::open(const std::string& name, const std::string& marked_text) {
  files_[name] = {read_marks(marked_text).text, 1};
  note_marks(name, marked_text, 0);
  deliver(R"({"method":"textDocument/didOpen","params":{"textDocument":{"languageId":"turtle","version":1,"uri":)" +
          to_json(uri(name)) + R"(,"text":)" + to_json(text(name)) + "}}}");
}

void TestClient::replace(const std::string& name, const std::string& before, const std::string& marked_after) {
  const std::size_t begin = text(name).find(before);
  REQUIRE(begin != std::string::npos);
  edit(name, begin, begin + before.size(), marked_after);
}

void TestClient::edit(const std::string& name, std::size_t begin, std::size_t end, const std::string& marked_text) {
  const std::string range = range_json(name, begin, end);
  const std::string inserted = read_marks(marked_text).text;
  File& file = files_.at(name);
  file.text.replace(begin, end - begin, inserted);
  note_marks(name, marked_text, begin);
  deliver(R"({"method":"textDocument/didChange","params":{"textDocument":{"uri":)" + to_json(uri(name)) +
          R"(,"version":)" + std::to_string(++file.version) + R"(},"contentChanges":[{"range":)" + range +
          R"(,"text":)" + to_json(inserted) + "}]}}");
}

void TestClient::close(const std::string& name) {
  files_.at(name).version = 0;
  notify("textDocument/didClose", R"({"textDocument":{"uri":)" + to_json(uri(name)) + "}}");
}

std::string TestClient::range_json(const std::string& name, std::size_t begin, std::size_t end) const {
  const syntax::Span span{static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
  return to_json(server::range_of(syntax::Text(text(name)), span));
}

std::string TestClient::expanded(std::string params) {
  if (current_.empty() || !holds(params, "$")) return params;
  const std::string range = range_json(current_, mark_.first, mark_.second);
  const std::pair<std::string, std::string> macros[] = {
      {"$DOC", R"("textDocument":{"uri":$URI})"},
      {"$URI", to_json(uri(current_))},
      {"$AT", R"("position":)" + Value::parse(range)["start"].dump()},
      {"$RANGE", R"("range":)" + range},
  };
  for (const auto& [name, value] : macros) {
    while (holds(params, name)) params.replace(params.find(name), name.size(), value);
  }
  return params;
}

void TestClient::notify(const std::string& method, const std::string& params) {
  deliver(R"({"method":)" + to_json(method) + R"(,"params":)" + expanded(params) + "}");
}

int TestClient::send(const std::string& method, const std::string& params) {
  const int id = ++last_id_;
  deliver(R"({"id":)" + std::to_string(id) + R"(,"method":)" + to_json(method) + R"(,"params":)" + expanded(params) +
          "}");
  return id;
}

void TestClient::deliver(const std::string& message) {
  peer_->server.dispatcher().receive(message);
  collect();
}

void TestClient::collect() {
  for (const std::string& body : peer_->channel.take_sent()) {
    const Value message = Value::parse(body);
    if (!message.has("method")) {
      INFO(body);
      REQUIRE(responses_.emplace(message["id"].integer(), message).second);
      continue;
    }
    const std::string method = message["method"].string();
    received_[method].push_back(message["params"]);
    if (method == "textDocument/publishDiagnostics") published_[message.at("params/uri").string()] = message["params"];
    if (!message.has("id")) continue;
    deliver(R"({"id":)" + message["id"].dump() + R"(,"result":)" +
            (answers.contains(method) ? answers[method] : "null") + "}");
  }
}

bool TestClient::step() {
  const bool ran = peer_->channel.run_one() || (!peer_->threads && peer_->server.scheduler().run_one(peer_->context));
  collect();
  return ran;
}

void TestClient::settle() {
  for (const auto& [name, file] : files_) {
    while (true) {
      while (step()) continue;
      const server::OpenDocument* document = peer_->server.documents().find(uri(name));
      if (document == nullptr || document->settled()) break;
      REQUIRE((peer_->threads && peer_->channel.run_one(worker_deadline)));
    }
  }
}

void TestClient::let_time_pass() {
  peer_->channel.fire_timers();
  collect();
}

Value TestClient::response(int id) {
  while (!responses_.contains(id)) {
    if (!step()) REQUIRE((responses_.contains(id) || (peer_->threads && peer_->channel.run_one(worker_deadline))));
  }
  return responses_.at(id);
}

Value TestClient::request(const std::string& method, const std::string& params) {
  const Value answer = response(send(method, params));
  INFO(answer.dump());
  REQUIRE(answer.has("result"));
  return answer["result"];
}

std::int64_t TestClient::error(const std::string& method, const std::string& params) {
  const Value answer = response(send(method, params));
  INFO(answer.dump());
  REQUIRE(answer.has("error"));
  return answer.at("error/code").integer();
}

std::vector<Value> TestClient::take(const std::string& method) { return std::exchange(received_[method], {}); }

std::vector<Value> TestClient::diagnostics(const std::string& name) {
  settle();
  const auto found = published_.find(uri(name));
  return found != published_.end() ? found->second["diagnostics"].elements() : std::vector<Value>{};
}

std::string TestClient::squiggles(const std::string& name, int severity) {
  std::string found;
  for (const Value& diagnostic : diagnostics(name)) {
    if (diagnostic["severity"].integer() > severity) continue;
    found +=
        (found.empty() ? "" : "; ") + diagnostic["code"].string() + " «" + text_at(name, diagnostic["range"]) + "»";
  }
  return found;
}

std::string TestClient::text_at(const std::string& name, const Value& range) const {
  const syntax::Text whole(text(name));
  return std::string(whole.view(span_in(whole, range)));
}

std::string TestClient::applied(const std::string& name, const Value& edits) {
  const Value own = edits.has("changes") ? edits["changes"][uri(name)] : edits;
  const syntax::Text whole(text(name));
  std::vector<syntax::Edit> changes;
  for (const Value& edit : own.is_null() ? std::vector<Value>{} : own.elements()) {
    changes.push_back({span_in(whole, edit["range"]), edit["newText"].string()});
  }
  return syntax::apply_edits(whole.view(), changes);
}

}  // namespace shacld::test
