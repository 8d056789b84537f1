/** The demo bench. Its manufacturers and models are invented. */
package org.gpibworkbench.bridge.backend.simulator.demo;
