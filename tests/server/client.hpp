#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "protocol/json.hpp"
#include "server/project/files/scratch_folder.hpp"

namespace shacld::test {

/// Declares `:`, `sh:`, `xsd:`, `rdf:`, `rdfs:` and `owl:` on one line. It is inline, so that it is ready before
/// the constants of the tests that start with it.
inline const std::string prefix_line =
    "@prefix : <http://example.org/> . @prefix sh: <http://www.w3.org/ns/shacl#> . "
    "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . "
    "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n";

/// The capabilities of a client that supports everything except pulling diagnostics.
extern const std::string full_capabilities;

bool holds(std::string_view text, std::string_view part);

/// Plays an editor, with a server in the same process and a temporary workspace folder. Files are named by their path
/// in that folder. Unless `Setup::threads` is set, the server has no threads and works only when the test lets it.
/// A text may hold «…» marks (tests/support/marks.hpp). In place of positions, JSON parameters use these macros:
///
///   $DOC    "textDocument": {"uri": …} of the file that was opened or edited last
///   $URI    that file's URI, in quotes
///   $AT     "position": the start of that file's first mark
///   $RANGE  "range": that file's first mark
class TestClient {
 public:
  struct Setup {
    std::string capabilities = full_capabilities;
    std::string options = "null";  ///< initializationOptions
    bool threads = false;
  };

  TestClient();
  explicit TestClient(const Setup& setup);
  ~TestClient();

  [[nodiscard]] const protocol::Value& server_capabilities() const { return capabilities_; }
  [[nodiscard]] std::string uri(const std::string& name);
  [[nodiscard]] const std::string& text(const std::string& name) const { return files_.at(name).text; }

  /// Saves a file, without telling the server.
  void write(const std::string& name, const std::string& bytes);

  // These functions only send a message. The server's jobs run in `step`, in `settle`, and while a response is awaited.
  void open(const std::string& name, const std::string& marked_text);
  /// Replaces the first occurrence of `before`, in one incremental change.
  void replace(const std::string& name, const std::string& before, const std::string& marked_after);
  void edit(const std::string& name, std::size_t begin, std::size_t end, const std::string& marked_text);
  void close(const std::string& name);
  void notify(const std::string& method, const std::string& params);
  /// Returns the request's id.
  int send(const std::string& method, const std::string& params);

  /// Runs one task of the event loop or, if the server has no threads, one job. Returns false if there is nothing to
  /// run.
  bool step();
  /// Runs the server until every analysis is complete.
  void settle();
  /// Fires every timer that is set, whatever its delay.
  void let_time_pass();

  /// Runs the server until the request is answered, and returns the whole response.
  protocol::Value response(int id);
  /// Sends a request and returns its result. An error response fails the test.
  protocol::Value request(const std::string& method, const std::string& params = "null");
  /// Sends a request and returns the code of its error. A result fails the test.
  std::int64_t error(const std::string& method, const std::string& params);

  /// Returns the parameters of each request or notification with this method that the server has sent since the last
  /// call.
  std::vector<protocol::Value> take(const std::string& method);
  /// The JSON with which the client answers the server's requests, by method. Other methods are answered with null.
  std::map<std::string, std::string> answers;

  /// Lets the server settle, and returns the diagnostics that it last published for the file.
  std::vector<protocol::Value> diagnostics(const std::string& name);
  /// Returns the diagnostics that are at least as severe as `severity` (1 is an error, 2 a warning), each with the text
  /// that it underlines: "violation «12»; syntax-error «.»".
  std::string squiggles(const std::string& name, int severity = 2);
  /// Returns the file's text in an LSP range.
  [[nodiscard]] std::string text_at(const std::string& name, const protocol::Value& range) const;
  /// Returns the text that the file would have after a TextEdit[], or after its part of a WorkspaceEdit.
  std::string applied(const std::string& name, const protocol::Value& edits);

 private:
  struct File {
    std::string text;
    int version = 0;
  };
  struct Peer;

  void deliver(const std::string& message);
  void collect();
  [[nodiscard]] std::string expanded(std::string params);
  [[nodiscard]] std::string range_json(const std::string& name, std::size_t begin, std::size_t end) const;
  void note_marks(const std::string& name, const std::string& marked_text, std::size_t offset);

  server::ScratchFolder folder_;
  std::unique_ptr<Peer> peer_;
  protocol::Value capabilities_;
  std::map<std::string, File> files_;
  std::string current_;
  std::pair<std::size_t, std::size_t> mark_;
  int last_id_ = 0;
  std::map<std::int64_t, protocol::Value> responses_;
  std::map<std::string, std::vector<protocol::Value>> received_;
  std::map<std::string, protocol::Value> published_;
};

}  // namespace shacld::test
