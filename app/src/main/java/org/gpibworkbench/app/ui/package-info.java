/** What the views share: background jobs, commands, themes and small controls. */
package org.gpibworkbench.app.ui;
