/** What is inside a reply: binary blocks, the numbers in them, and pictures. */
package org.gpibworkbench.bridge.format.block;
