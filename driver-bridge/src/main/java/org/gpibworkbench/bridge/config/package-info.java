/** The user's configuration, and the YAML file that holds it and that people also edit by hand. */
package org.gpibworkbench.bridge.config;
