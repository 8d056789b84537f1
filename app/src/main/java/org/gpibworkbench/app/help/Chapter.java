package org.gpibworkbench.app.help;

import java.util.List;

/** A group of pages in the table of contents. */
record Chapter(String title, List<Article> articles) {}
