/** What the network and serial adapters share: addresses, byte streams with deadlines, and questions over UDP. */
package org.gpibworkbench.bridge.util.net;
