// Follows the inputs of the analysis other than the open documents: the editor's settings, the workspace folders and
// the files on the disk.

#include <algorithm>

#include "core/rdf/file_type.hpp"
#include "protocol/uri.hpp"
#include "server/features/features.hpp"
#include "server/lsp/server.hpp"
#include "server/project/files/folder_search.hpp"
#include "server/project/files/paths.hpp"
#include "server/project/files/recognition.hpp"
#include "server/project/json_cursor.hpp"

namespace shacld::server {
namespace {

using protocol::RawJson;
using protocol::TextDocumentIdentifier;
using protocol::Value;

struct ConfigurationChange {
  Value settings;
  SHACLD_JSON(settings)
};

struct FoldersChange {
  struct Event {
    std::vector<TextDocumentIdentifier> added;
    std::vector<TextDocumentIdentifier> removed;
    SHACLD_JSON(added, removed)
  } event;
  SHACLD_JSON(event)
};

struct WatchedFilesChange {
  struct Event {
    std::string uri;
    int type = 0;
    SHACLD_JSON(uri, type)
  };
  std::vector<Event> changes;
  SHACLD_JSON(changes)
};

struct Registration {
  std::string id;
  std::string method;
  RawJson register_options;
  SHACLD_JSON(id, method, register_options)
};

struct RegistrationParams {
  std::vector<Registration> registrations;
  SHACLD_JSON(registrations)
};

/// Keeps the settings current. They are the client's latest configuration, and the options of `initialize` for the keys
/// that no configuration has had. Clients often pass their settings in both ways, and an old copy must not outlive a
/// change.
class LiveSettings : public std::enable_shared_from_this<LiveSettings> {
 public:
  explicit LiveSettings(Server& server) : server_(server) {}

  void apply(const Value& section) {
    if (std::exchange(applied_, section.dump()) == section.dump()) return;
    Settings settings;
    std::vector<JsonMistake> mistakes;
    // An unknown key is no mistake, because the editor's plug-in keeps its own settings in the same section.
    const auto read = [&](const JsonCursor& member) {
      if (member.key() == "codeLens") settings.code_lenses = member->boolean();
      if (member.key() == "checkClosedFiles") settings.checks_closed_files = member->boolean();
      read_setting(member, settings);
    };
    const auto for_each_setting = [&](const Value& layer, const auto& visit) {
      const Value own = layer.has("shacld") ? layer["shacld"] : layer;
      if (own.kind() == Value::Kind::object) JsonCursor(own, mistakes).each_member(visit);
    };
    for_each_setting(section, [&](const JsonCursor& member) {
      configured_.insert(member.key());
      read(member);
    });
    for_each_setting(server_.client().options, [&](const JsonCursor& member) {
      if (!configured_.contains(member.key())) read(member);
    });
    for (const JsonMistake& mistake : mistakes) warn(mistake);
    server_.documents().set_settings(std::move(settings));
  }

  void fetch() {
    server_.dispatcher().request("workspace/configuration", RawJson{R"({"items":[{"section":"shacld"}]})"},
                                 [self = shared_from_this()](const std::optional<Value>& sections) {
                                   if (sections) self->apply(sections->at("0"));
                                 });
  }

 private:
  void warn(const JsonMistake& mistake) {
    std::string name = "shacld";
    for (const std::string& step : mistake.path) name += "." + step;
    server_.show_message(protocol::MessageType::warning, "The setting " + name + " is ignored: " + mistake.message);
  }

  Server& server_;
  std::string applied_;
  std::set<std::string> configured_;  ///< the keys that any configuration has had
};

void register_dynamically(Server& server, const std::string& method, std::string options) {
  server.dispatcher().request("client/registerCapability",
                              RegistrationParams{{{method, method, {std::move(options)}}}});
}

void change_folders(Documents& documents, const FoldersChange::Event& event) {
  std::vector<std::string> roots = documents.view().workspace->roots;
  for (const TextDocumentIdentifier& folder : event.removed) std::erase(roots, absolute_path(path_of(folder.uri)));
  for (const TextDocumentIdentifier& folder : event.added) {
    if (const std::optional<std::string> path = protocol::path_of_uri(folder.uri))
      roots.push_back(absolute_path(*path));
  }
  documents.set_roots(std::move(roots));
}

/// Returns whether a file or folder that has come, changed or gone may have held anything that the analysis reads.
bool may_matter(const Workspace& workspace, const std::string& path) {
  if (is_project_file(path) || workspace.disk->knows_file(path) || workspace.disk->knows_file_under(path)) return true;
  const auto is_searched = [&](const std::string& root) {
    return is_inside(path, root) && !is_passed_over(std::string_view(path).substr(root.size()));
  };
  const std::optional<rdf::FileType> type = rdf::file_type_of(path);
  if (type && !type->is_generic) return true;
  return std::ranges::any_of(workspace.roots, is_searched) && (is_folder(path) || is_rdf_file(path));
}

/// Analyses the documents again, unless the events are about other files or only say that open documents were saved.
/// The analysis reads those from the editor and not from the disk.
void change_files(Documents& documents, const WatchedFilesChange& params) {
  constexpr int changed = 2;
  const auto is_known = [&](const auto& event) {
    if (event.type == changed && documents.find(event.uri) != nullptr) return true;
    return !may_matter(*documents.view().workspace, absolute_path(path_of(event.uri)));
  };
  if (!std::ranges::all_of(params.changes, is_known)) documents.disk_changed();
}

}  // namespace

void register_configuration(Server& server) {
  const auto settings = std::make_shared<LiveSettings>(server);
  settings->apply({});
  server.advertise(
      "workspace",
      RawJson{R"({"workspaceFolders":{"supported":true,"changeNotifications":true},)"
              R"("fileOperations":{"didRename":{"filters":[{"scheme":"file","pattern":{"glob":"**/*"}}]}}})"});
  server.when_initialized.emplace_back([&server, settings] {
    const Client& client = server.client();
    if (client.configuration) settings->fetch();
    if (client.register_configuration) {
      register_dynamically(server, "workspace/didChangeConfiguration", R"({"section":"shacld"})");
    }
    // A folder that is renamed or deleted gives one event, for itself, so all that comes or goes is watched.
    if (client.watch_files) {
      register_dynamically(
          server, "workspace/didChangeWatchedFiles",
          R"({"watchers":[{"globPattern":"**/*.{ttl,turtle,shacl,nt,trig,nq,rdf,owl,xml,jsonld,json}"},)"
          R"({"globPattern":"**/.shacld.json"},{"globPattern":"**/*","kind":5}]})");
    }
  });

  protocol::Dispatcher& dispatcher = server.dispatcher();
  dispatcher.on_notification<ConfigurationChange>(
      "workspace/didChangeConfiguration", [&server, settings](const auto& change) {
        const bool must_ask = server.client().configuration && !change.settings.has("shacld");
        must_ask ? settings->fetch() : settings->apply(change.settings);
      });
  dispatcher.on_notification<FoldersChange>("workspace/didChangeWorkspaceFolders", [&server](const auto& change) {
    change_folders(server.documents(), change.event);
  });
  dispatcher.on_notification<protocol::Null>("workspace/didRenameFiles",
                                             [&server](protocol::Null) { server.documents().disk_changed(); });
  dispatcher.on_notification<WatchedFilesChange>(
      "workspace/didChangeWatchedFiles", [&server](const auto& change) { change_files(server.documents(), change); });
}

}  // namespace shacld::server
