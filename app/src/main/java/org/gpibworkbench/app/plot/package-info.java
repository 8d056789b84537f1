/** A line plot that stays responsive with tens of millions of points. */
package org.gpibworkbench.app.plot;
