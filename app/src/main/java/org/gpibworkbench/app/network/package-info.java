/** The network devices that discovery finds, and their network settings. */
package org.gpibworkbench.app.network;
