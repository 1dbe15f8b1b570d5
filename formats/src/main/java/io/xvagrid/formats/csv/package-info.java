/** What the tables of trades, credit and market data mean. Internal: it may change in any release. */
package io.xvagrid.formats.csv;
