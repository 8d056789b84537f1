/** The dialogs that import and export, each of which shows what it will do before it does it. */
package org.gpibworkbench.app.interchange;
