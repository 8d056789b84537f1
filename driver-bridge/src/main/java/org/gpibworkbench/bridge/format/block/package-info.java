/** Parses the binary blocks in replies, and decodes the numbers and recognises the images that they contain. */
package org.gpibworkbench.bridge.format.block;
