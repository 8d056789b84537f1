/** The demo bench. Its makers and models are invented. */
package org.gpibworkbench.bridge.backend.simulator.demo;
