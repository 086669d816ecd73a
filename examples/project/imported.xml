<?xml version="1.0"?>
<!-- Data may be in any syntax. This file counts as RDF because of its root element. -->
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:ex="http://example.org/">
  <ex:Book rdf:about="http://example.org/gazetteer">
    <ex:title>A Gazetteer of Harbours</ex:title>
    <ex:isbn>unknown</ex:isbn>
  </ex:Book>
</rdf:RDF>
