import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { Workbench } from "./workbench";

const code = new Workbench();
before(() => code.start({ "shacld.server.path": "/no/such/shacld" }));
after(() => code.stop());

function scenario(name: string, steps: () => Promise<void>): void {
  void test(name, async () => {
    try {
      await steps();
    } catch (error) {
      await code.screenshot(`failed ${name}`);
      throw error;
    }
  });
}

const hover = ".monaco-hover:not(.hidden)";

scenario("only a trusted workspace sets the server's path, and a wrong one is reported", async () => {
  await code.open("mistakes.ttl");
  await code.find(".squiggly-error").waitFor();
  // The palette may lack the command for this in the first seconds, and does not add it while it is open.
  await code.find(".statusbar-item", "Restricted Mode").click();
  await code.find(".workspace-trust-editor .monaco-button", /^\s*Trust(?! Parent)/).click();
  await code.find(".notification-list-item", "shacld.server.path").waitFor();
  await code.screenshot("no-server");
  await code.clearWorkspaceSettings();
  await code.command("Notifications: Clear All Notifications");
});

scenario("an unsatisfiable shape has a squiggle and a hover until it is mended", async () => {
  await code.open("mistakes.ttl");
  await code.find(".squiggly-error").waitFor();
  await code.find(".codelens-decoration", "unsatisfiable").waitFor();
  await code.find(".pane-header", "Shape Hierarchy").click();
  await code.find(".customview-tree .monaco-list-row", "unsatisfiable").waitFor();
  await code.command("View: Focus Problems");
  await code.find(".markers-panel .monaco-list-row", "ex:age").waitFor();
  await code.pointAt(code.find(".view-line span span", "ApprenticeShape"));
  await code.find(hover, /unsatisfiable.*ExpTime-complete/s).waitFor();
  await code.page.mouse.move(0, 0);
  await code.find(hover).waitFor({ state: "hidden" });
  await code.pointAt(code.find(".view-line span span", "ManagerShape"));
  await code.find(hover, /NExpTime-complete.*ex:EmployeeShape subsumes ex:ManagerShape/s).waitFor();
  await code.screenshot("editor");

  await code.select("17");
  await code.page.keyboard.type("25");
  await code.find(".squiggly-error").waitFor({ state: "detached" });
  await code.find(".codelens-decoration", "unsatisfiable").waitFor({ state: "detached" });
});

scenario("a quick fix mends a misspelled term", async () => {
  await code.select("mincount 2");
  await code.page.keyboard.press("ArrowLeft");
  await code.page.keyboard.press("Control+.");
  await code.find(".action-widget .monaco-list-row.focused", "sh:minCount").waitFor();
  await code.screenshot("quick-fix");
  await code.page.keyboard.press("Enter");
  await code.find(".view-line", /signedBy.*sh:minCount\s2/).waitFor();
  await code.find(".markers-panel .monaco-list-row", "mincount").waitFor({ state: "detached" });
  await code.command("File: Revert File");
  await code.command("View: Toggle Panel Visibility");
});

scenario("a query is coloured and completed, and a typo in it has a squiggle until it is mended", async () => {
  await code.open("query.ttl");
  // A keyword has a span of its own only once the server has coloured it.
  await code.find(".view-line span span", /^WHERE$/).waitFor();
  await code.select("FILTER (");
  await code.page.keyboard.type("FITLER (");
  await code.page.keyboard.press("Escape");
  await code.find(".squiggly-error").waitFor();
  await code.pointAt(code.find(".view-line span span", "FITLER"));
  await code.find(hover, "Did you mean FILTER?").waitFor();
  await code.screenshot("query");
  await code.page.mouse.move(0, 0);

  await code.select("FITLER");
  await code.page.keyboard.type("FILT", { delay: 100 });
  await code.find(".suggest-widget .monaco-list-row.focused", "FILTER").waitFor();
  await code.page.keyboard.press("Enter");
  await code.find(".squiggly-error").waitFor({ state: "detached" });
  await code.command("File: Revert File");
});

scenario("the hierarchy shows in the tree and in the hover", async () => {
  await code.open("hierarchy.ttl");
  await code.find(".customview-tree .monaco-list-row[aria-level='3']", "ex:PensionerShape").waitFor();
  await code.pointAt(code.find(".view-line span span", "AdultShape"));
  await code.find(hover, /ex:PersonShape subsumes ex:AdultShape.*ex:AdultShape subsumes ex:PensionerShape/s).waitFor();
  await code.screenshot("hierarchy");
});

scenario("an example graph opens as Turtle", async () => {
  await code.select("ex:CustomerShape");
  await code.command("SHACL: Show an Example Graph");
  await code
    .find(".editor-instance[data-mode-id='turtle'] [data-uri^='shacld-result'] .view-line", /email.*@/)
    .waitFor();
  await code.screenshot("example");
});

scenario("the map marks the document's fragment, in either theme", async () => {
  await code.open("fragment.ttl");
  await code.command("SHACL: Show the Map of Fragments");
  assert.equal(await code.webview.locator(".fragment:has(.marker) .letters").textContent(), "SZADEC");
  assert.equal(await code.webview.locator(".fragment").count(), 47);
  await code.screenshot("map-dark");
  await code.command("Preferences: Toggle between Light/Dark Themes");
  await code.webview.locator("body.vscode-light").waitFor();
  await code.screenshot("map-light");
  await code.command("Preferences: Toggle between Light/Dark Themes");
});

scenario("the explanation of a fragment links to its lines", async () => {
  await code.open("fragment.ttl");
  await code.command("SHACL: Explain the Document's Fragment");
  await code.webview.getByText("Theorem 16").first().waitFor();
  await code.screenshot("explain-fragment");
  await code.webview.locator("li", { hasText: "sh:equals" }).locator("a").click();
  await code.find(".statusbar-item", "Ln 15,").waitFor();
});

scenario("a comparison shows each change at its line", async () => {
  await code.open("catalogue-2.ttl");
  await code.command("SHACL: Compare with Another Version…");
  await code.pick("catalogue-1.ttl");
  await code.webview.getByText("ex:licence").first().waitFor();
  await code.find(".squiggly-warning").waitFor();
  await code.screenshot("comparison");
});

scenario("a data file shows its violations", async () => {
  await code.open("books.ttl");
  await code.find(".squiggly-error").waitFor();
});

scenario("RDF/XML has live violations and hovers, and other JSON is left alone", async () => {
  await code.open("imported.xml");
  await code.find(".squiggly-error").waitFor();
  await code.pointAt(code.find(".view-line span span", "title"));
  await code.find(hover, "http://example.org/title").waitFor();
  await code.select("unknown");
  await code.page.keyboard.type("9780000000019");
  await code.find(".squiggly-error").waitFor({ state: "detached" });
  await code.command("File: Revert File");
  await code.page.keyboard.press("F1");
  await code.pick(".shacld.json");
  await code.find(".statusbar-item:has(.codicon-law)").waitFor({ state: "hidden" });
});

scenario("a change of the semantics takes effect at once", async () => {
  await code.open("recursion.ttl");
  await code.command("SHACL: Choose the Recursion Semantics…");
  await code.pick("cautious-partial");
  await code.find(".statusbar-item", "cautious-partial").waitFor();
  await code.find(".squiggly-error").waitFor();
});

scenario("a file that another Turtle extension has claimed is checked too", async () => {
  await code.command("View: Close All Editors");
  await code.page.keyboard.press("F1");
  await code.pick("claimed.ttl");
  await code.find(".statusbar-item", "Other Turtle").waitFor();
  await code.find(".squiggly-error").waitFor();
});

scenario("closed files show their problems, and the trace follows its setting", async () => {
  await code.command("View: Close All Editors");
  code.setWorkspaceSettings({ "shacld.checkClosedFiles": true, "shacld.trace.server": "messages" });
  await code.command("View: Focus Problems");
  await code.find(".markers-panel .monaco-list-row", "mincount").waitFor();
  await code.command("Output: Show Output Channels...");
  await code.pick("shacld");
  await code.find(".panel .view-line", /workspace\/diagnostic/).waitFor();
});
