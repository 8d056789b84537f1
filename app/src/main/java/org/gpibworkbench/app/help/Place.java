package org.gpibworkbench.app.help;

/** A section, and the page that it is on. */
record Place(Article article, Section section) {}
