<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="Congrua">
<TitlePage>
  <Title>Congrua</Title>
  <Subtitle>Congruences of finitely presented and finite semigroups</Subtitle>
  <Author>The Congrua developers</Author>
  <Copyright>Licensed under the MIT licence or the Apache licence 2.0, at your choice.</Copyright>
</TitlePage>
<TableOfContents/>
<Body>
<#Include SYSTEM "start.xml">
<#Include SYSTEM "search.xml">
<#Include SYSTEM "lattices.xml">
<#Include SYSTEM "applications.xml">
</Body>
<TheIndex/>
</Book>
