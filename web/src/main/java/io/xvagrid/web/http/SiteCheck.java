package io.xvagrid.web.http;

import com.google.common.net.HostAndPort;
import com.google.common.net.InetAddresses;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.http.HttpFields;

/**
 * Keeps the pages of other sites from using a visitor's browser against this port. Such a page either calls across
 * sites, which Origin and Sec-Fetch-Site give away, or points its own name at this address, which Host does.
 *
 * @param hosts the names that are ours, besides localhost and IP addresses
 */
public record SiteCheck(List<String> hosts, boolean anyHost) {
    /** Why the request's Host is not this server's, if it is not. */
    public Optional<String> foreignHost(HttpFields headers) {
        String host = headers.get("Host");
        return host != null && isOurs(host)
                ? Optional.empty()
                : Optional.of("the header Host does not name this server; its operator can list names in --web-host");
    }

    /** Why the request may not call the API, if it may not. Programs send neither of the browsers' headers. */
    public Optional<String> foreignCall(HttpFields headers) {
        String origin = headers.get("Origin");
        String site = headers.get("Sec-Fetch-Site");
        // Either scheme, since a proxy may have added or removed TLS.
        boolean sameOrigin = origin == null
                || origin.equalsIgnoreCase("http://" + headers.get("Host"))
                || origin.equalsIgnoreCase("https://" + headers.get("Host"));
        boolean ownPage = site == null || site.equals("same-origin") || site.equals("none");
        return sameOrigin && ownPage
                ? foreignHost(headers)
                : Optional.of("a page of another site may not call this API");
    }

    private boolean isOurs(String header) {
        String name;
        try {
            name = HostAndPort.fromString(header).getHost();
        } catch (IllegalArgumentException e) {
            return false;
        }
        return anyHost
                || name.equalsIgnoreCase("localhost")
                || InetAddresses.isInetAddress(name)
                || hosts.stream().anyMatch(name::equalsIgnoreCase);
    }
}
