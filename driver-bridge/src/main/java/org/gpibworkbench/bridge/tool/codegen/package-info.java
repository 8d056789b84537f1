/**
 * Generates a program that repeats what the user did. Each language has a template resource and a class that fills it
 * in.
 */
package org.gpibworkbench.bridge.tool.codegen;
