/** What several drivers share, and their callers never need. */
package org.gpibworkbench.bridge.backend.calls;
