/** The user's configuration and the YAML file that stores it. Users may also edit that file by hand. */
package org.gpibworkbench.bridge.config;
