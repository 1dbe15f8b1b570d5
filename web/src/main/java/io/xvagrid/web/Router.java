package io.xvagrid.web;

import com.google.common.base.Suppliers;
import io.grpc.Status;
import io.xvagrid.web.api.HttpJobs;
import io.xvagrid.web.api.OpenApi;
import io.xvagrid.web.api.Route;
import io.xvagrid.web.http.Errors;
import io.xvagrid.web.http.SiteCheck;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Sends a request to the API or to a file. The files hold nothing of any tenant's, so they need no token. */
final class Router extends Handler.Abstract {
    private final SiteCheck sites;
    private final HttpJobs jobs;
    private final Supplier<Console> console = Suppliers.memoize(Console::new);
    private final Supplier<Console.File> openApi =
            Suppliers.memoize(() -> new Console.File("application/json", OpenApi.text()));

    Router(SiteCheck sites, HttpJobs jobs) {
        this.sites = sites;
        this.jobs = jobs;
    }

    @Override
    public boolean handle(Request request, Response response, Callback done) {
        secure(response.getHeaders());
        String path = request.getHttpURI().getDecodedPath();
        List<Route> routes =
                Route.ALL.stream().filter(route -> route.matches(path)).toList();
        Optional<Route> called = routes.stream()
                .filter(route -> route.method().equals(request.getMethod()))
                .findAny();
        if (called.isPresent()) {
            jobs.start(called.get(), request, response, done);
            return true;
        }
        Optional<String> foreign = sites.foreignHost(request.getHeaders());
        Optional<Console.File> file = path.equals(OpenApi.PATH)
                ? Optional.of(openApi.get())
                : console.get().file(path);
        if (foreign.isPresent()) {
            Errors.send(Status.PERMISSION_DENIED.withDescription(foreign.get()).asRuntimeException(), response, done);
        } else if (file.isPresent() && List.of("GET", "HEAD").contains(request.getMethod())) {
            response.getHeaders().put("Content-Security-Policy", console.get().policy());
            response.getHeaders().put("Content-Type", file.get().type());
            response.write(true, file.get().content(), done);
        } else if (file.isPresent() || !routes.isEmpty()) {
            String allowed = file.isPresent()
                    ? "GET, HEAD"
                    : String.join(", ", routes.stream().map(Route::method).toList());
            response.getHeaders().put("Allow", allowed);
            Errors.send(HttpStatus.METHOD_NOT_ALLOWED_405, "this path takes " + allowed, response, done);
        } else {
            Errors.send(
                    HttpStatus.NOT_FOUND_404, "there is no such path; " + OpenApi.PATH + " lists them", response, done);
        }
        return true;
    }

    private static void secure(HttpFields.Mutable headers) {
        headers.put("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'; sandbox");
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("Cross-Origin-Resource-Policy", "same-origin");
        headers.put("Cross-Origin-Opener-Policy", "same-origin");
        headers.put("Referrer-Policy", "same-origin");
        headers.put("Cache-Control", "no-store");
    }
}
