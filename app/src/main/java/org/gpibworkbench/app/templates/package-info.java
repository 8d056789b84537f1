/** The table of device templates, and their editor. */
package org.gpibworkbench.app.templates;
