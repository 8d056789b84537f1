/** The wizard that adds an interface. */
package org.gpibworkbench.app.wizard;
