/** The HTTP API for scripts and monitors, as openapi.yaml describes it. */
package eddyline.web.api;
