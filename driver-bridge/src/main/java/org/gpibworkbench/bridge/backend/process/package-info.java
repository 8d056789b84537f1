/** Runs a provider's native code in a child process, where its crashes, hangs and printing cannot hurt the application. */
package org.gpibworkbench.bridge.backend.process;
