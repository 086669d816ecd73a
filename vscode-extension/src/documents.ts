// Which documents the extension serves. JSON and XML count only if they hold RDF, and the server decides that.
import * as vscode from "vscode";
import type { LanguageClient, Middleware, StaticFeature } from "vscode-languageclient/node";

type Filter = { scheme: string; language: string } | { scheme: string; pattern: string };

function filtersFor(languages: string[], extensions: string): Filter[] {
  return [
    ...languages.flatMap((language) => ["file", "untitled"].map((scheme) => ({ scheme, language }))),
    { scheme: "file", pattern: `**/*.{${extensions}}` },
  ];
}

const turtleExtensions = "ttl,turtle,shacl,trig,nt,nq";
const rdfExtensions = `${turtleExtensions},rdf,owl,jsonld`;
/** The files that are RDF whatever they hold. */
export const rdfFiles = `**/*.{${rdfExtensions}}`;

// Other Turtle extensions give these files language ids of their own, so files are also selected by their extension.
const turtleLanguages = ["turtle", "trig", "ntriples", "nquads", "shacl"];
const turtle = filtersFor(turtleLanguages, turtleExtensions);
const rdf = filtersFor([...turtleLanguages, "rdfxml", "jsonld"], rdfExtensions);
/** All that may be RDF. */
export const candidates = [...rdf, ...filtersFor(["xml", "json"], "xml,json")];

export const isRdfByName = (document: vscode.TextDocument): boolean => vscode.languages.match(rdf, document) > 0;

/** Errs towards true, and only keeps the usual JSON and XML away from the server. */
function mayBeRdf(document: vscode.TextDocument): boolean {
  if (isRdfByName(document)) return true;
  return vscode.languages.match(candidates, document) > 0 && /"@context"|[<:]RDF[\s>/]/.test(document.getText());
}

/** Resolves once the workspace or an open document may have RDF, so that other JSON and XML starts no server. */
export async function untilRdfAppears(): Promise<void> {
  const listeners: vscode.Disposable[] = [];
  await new Promise<void>((resolve) => {
    const consider = (document: vscode.TextDocument): void => (mayBeRdf(document) ? resolve() : undefined);
    vscode.workspace.onDidOpenTextDocument(consider, undefined, listeners);
    vscode.workspace.onDidChangeTextDocument(({ document }) => consider(document), undefined, listeners);
    vscode.workspace.textDocuments.forEach(consider);
    for (const pattern of [rdfFiles, "**/.shacld.json"]) {
      void vscode.workspace.findFiles(pattern, "**/node_modules/**", 1).then((found) => found.length > 0 && resolve());
    }
  });
  vscode.Disposable.from(...listeners).dispose();
}

/** Tells the server of a document only from the moment that it may be RDF. */
export function withholdOtherDocuments(): Middleware {
  const withheld = new Map<string, () => Promise<void>>();
  return {
    didOpen: async (document, next) => {
      if (mayBeRdf(document)) await next(document);
      else withheld.set(document.uri.toString(), () => next(document));
    },
    didChange: async (event, next) => {
      const open = withheld.get(event.document.uri.toString());
      if (!open) return next(event);
      if (!mayBeRdf(event.document)) return;
      withheld.delete(event.document.uri.toString());
      await open();
    },
    provideDiagnostics: (document, previous, token, next) =>
      withheld.has((document instanceof vscode.Uri ? document : document.uri).toString())
        ? undefined
        : next(document, previous, token),
    didClose: async (document, next) => {
      if (!withheld.delete(document.uri.toString())) await next(document);
    },
  };
}

const editingFeatures = ["completion", "formatting", "rangeFormatting", "semanticTokens", "foldingRange", "rename"];
const readingFeatures = [
  ...["hover", "definition", "references", "documentHighlight", "documentSymbol"],
  ...["codeLens", "codeAction", "prepareTypeHierarchy"],
];

/**
 * The client offers every feature for all `candidates`, which would make shacld a formatter of JSON, and add menu items
 * to every XML file. So each feature is registered again, for the documents that it works in.
 */
function registerAgain(client: LanguageClient, features: string[], selector: Filter[]): void {
  const getFeature = client.getFeature.bind(client) as (method: string) => unknown;
  for (const name of features) {
    const feature = getFeature(`textDocument/${name}`) as Pick<StaticFeature, "clear" | "initialize">;
    feature.clear();
    feature.initialize(client.initializeResult?.capabilities ?? {}, selector);
  }
}

/** `recognised` are the JSON and XML documents in which the server has found RDF. */
export function limitFeatures(client: LanguageClient, recognised: vscode.Uri[]): void {
  const own = recognised.map(({ scheme, fsPath }) => ({ scheme, pattern: fsPath }));
  registerAgain(client, editingFeatures, turtle);
  registerAgain(client, readingFeatures, [...rdf, ...own]);
}
