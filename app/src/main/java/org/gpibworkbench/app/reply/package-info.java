/** Shows one transfer in detail: as text, in hex, as a plot or as a picture. */
package org.gpibworkbench.app.reply;
