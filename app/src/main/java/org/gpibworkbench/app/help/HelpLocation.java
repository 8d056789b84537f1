package org.gpibworkbench.app.help;

/** A section, and the page that it is on. */
record HelpLocation(Article article, HelpSection section) {}
