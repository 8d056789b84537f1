/** The page that repeats queries, and plots and logs their readings. */
package org.gpibworkbench.app.live;
