/** gpibctl. Its arguments, exit statuses and JSON keys are relied on by scripts, so they may only be added to. */
package org.gpibworkbench.app.cli;
