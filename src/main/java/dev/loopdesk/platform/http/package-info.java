/**
 * Makes every outgoing HTTP call. {@code OutboundHttp} builds the clients, and {@code AddressGuard} decides where they
 * may connect.
 */
@NullMarked
package dev.loopdesk.platform.http;

import org.jspecify.annotations.NullMarked;
