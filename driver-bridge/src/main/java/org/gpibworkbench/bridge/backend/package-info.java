/** The interface between the core and each kind of adapter: providers, back ends, and the board that a job uses. */
package org.gpibworkbench.bridge.backend;
