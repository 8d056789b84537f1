package org.gpibworkbench.app.help;

import java.util.List;
import org.commonmark.node.Node;

/**
 * A heading, and what follows it as far as the next heading of any level.
 *
 * @param topic the page's name and the heading's anchor
 * @param level 1 for the page's title
 * @param text the plain text of the blocks, on one line
 */
record HelpSection(String topic, int level, String title, List<Node> blocks, String text) {}
