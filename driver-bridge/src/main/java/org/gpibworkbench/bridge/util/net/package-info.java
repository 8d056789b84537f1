/** What the network and serial adapters share: addresses, byte streams with deadlines, and UDP queries. */
package org.gpibworkbench.bridge.util.net;
