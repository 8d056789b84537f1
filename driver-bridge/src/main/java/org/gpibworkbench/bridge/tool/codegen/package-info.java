/** Writes a program that does what the user did. Each language's text is a resource, which its class fills in. */
package org.gpibworkbench.bridge.tool.codegen;
