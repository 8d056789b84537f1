/** Safe file replacement, lock files and local sockets. */
package org.gpibworkbench.bridge.util.io;
