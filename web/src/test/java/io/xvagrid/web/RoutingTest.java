package io.xvagrid.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.xvagrid.v1.JobServiceGrpc;
import io.xvagrid.web.api.Route;
import io.xvagrid.web.http.SiteCheck;
import java.util.List;
import org.eclipse.jetty.http.HttpFields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What needs no server. The rest is in src/test/browser. */
class RoutingTest {
    @Test
    void everyRpcHasARouteOfItsOwn() {
        assertThat(Route.ALL)
                .extracting(route -> route.operation().word())
                .hasSameElementsAs(JobServiceGrpc.getServiceDescriptor().getMethods().stream()
                        .map(method -> method.getBareMethodName())
                        .toList());
        for (Route route : Route.ALL) {
            String path = route.template().replaceAll("\\{\\w+}", "x");
            assertThat(Route.ALL)
                    .filteredOn(other -> other.method().equals(route.method()) && other.matches(path))
                    .containsExactly(route);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:7403,,true",
        "[::1]:7403,http://[::1]:7403,true",
        "XVA.test,https://xva.test,true",
        "localhost:7403,http://localhost:8080,false",
        "localhost:7403,null,false",
        "localhost.other.test,,false",
        "127.0.0.1.other.test,http://127.0.0.1.other.test,false",
        "localhost:port,,false"
    })
    void onlyThePortsOwnPagesMayCall(String host, String origin, boolean allowed) {
        HttpFields.Mutable headers = HttpFields.build().put("Host", host);
        if (origin != null) {
            headers.put("Origin", origin);
        }
        assertThat(new SiteCheck(List.of("xva.test"), false)
                        .foreignCall(headers)
                        .isEmpty())
                .isEqualTo(allowed);
    }
}
