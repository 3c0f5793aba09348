openapi: 3.1.0
info:
  title: Eddyline
  version: '1'
  description: Start runs of case files on a lab server, and follow them. A run is visible only to its owner.
security:
  - token: []
paths:
  /api/runs:
    post:
      operationId: startRun
      summary: Start a run
      description: The answer comes once the case is checked and the run is stored, so the run outlasts a restart.
      requestBody:
        required: true
        description: A case file.
        content:
          application/yaml: {schema: {type: object}}
          application/json: {schema: {type: object}}
      responses:
        '201':
          description: The run is under way, or in the queue.
          headers:
            Location: {description: The path of the run., schema: {type: string}}
          content:
            application/json:
              schema: {type: object, required: [id], properties: {id: {type: string}}}
        '400': {$ref: '#/components/responses/Refusal', description: The case has errors.}
        '401': {$ref: '#/components/responses/Refusal', description: There is no valid token.}
        '408': {$ref: '#/components/responses/Refusal', description: The body stopped coming.}
        '429': {$ref: '#/components/responses/Refusal', description: 'Over a limit on cells, memory, runs, storage or size.'}
        '503': {$ref: '#/components/responses/Refusal', description: 'The server cannot use its database, or its disk is full.'}
  /api/runs/{id}:
    parameters: &id
      - {name: id, in: path, required: true, schema: {type: string}}
    get:
      operationId: getRun
      summary: Get a run's summary
      responses: &run
        '200':
          description: The run as it now stands.
          content:
            application/json: {schema: {$ref: '#/components/schemas/Run'}}
        '401': {$ref: '#/components/responses/Refusal', description: There is no valid token.}
        '404': {$ref: '#/components/responses/Refusal', description: The token's user has no such run.}
        '503': {$ref: '#/components/responses/Refusal', description: 'The server cannot use its database, or its disk is full.'}
    delete:
      operationId: cancelRun
      summary: Cancel a run
      description: Its summary so far is kept. A run that is already over stays as it is.
      responses: *run
  /api/runs/{id}/pause:
    parameters: *id
    post:
      operationId: pauseRun
      summary: Pause a run
      responses: *run
  /api/runs/{id}/resume:
    parameters: *id
    post:
      operationId: resumeRun
      summary: Resume a paused run
      responses:
        <<: *run
        '429': {$ref: '#/components/responses/Refusal', description: Too many runs are under way.}
  /api/account/archive:
    get:
      operationId: downloadArchive
      summary: Download all that is the token's user's
      description: Their cases, the results of their runs, their studies and their links, with index.json listing them.
      responses:
        '200':
          description: The archive, which is sent as it is made.
          content:
            application/zip: {schema: {type: string, contentMediaType: application/zip}}
        '401': {$ref: '#/components/responses/Refusal', description: There is no valid token.}
        '429': {$ref: '#/components/responses/Refusal', description: Another archive is on its way to this user.}
        '503': {$ref: '#/components/responses/Refusal', description: 'The server cannot use its database, or its disk is full.'}
  /api/account:
    delete:
      operationId: deleteAccount
      summary: Delete the token's user and all that is theirs
      description: Runs under way end, and links, cookies and tokens stop working. It cannot be undone.
      responses:
        '204': {description: The user is deleted.}
        '401': {$ref: '#/components/responses/Refusal', description: There is no valid token.}
        '503': {$ref: '#/components/responses/Refusal', description: 'The server cannot use its database, or its disk is full.'}
components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: "From Account on the page, or from 'eddyline token'."}
  responses:
    Refusal:
      description: Why the request was refused.
      content:
        application/json:
          schema:
            type: object
            required: [problems]
            properties:
              problems: {type: array, items: {$ref: '#/components/schemas/Problem'}}
  schemas:
    Run:
      type: object
      description: What 'eddyline run --json' prints, with the keys id, place and changed_in_mid_run. Later versions may add keys.
      required: [id, status, cells, steps, time, seconds, measures, warnings, failure]
      properties:
        id: {type: string}
        status: {enum: [queued, running, paused, cancelled, converged, finished, not-converged, diverged]}
        place: {type: integer, description: 'In the queue, from 1, while the run waits for room.'}
        cells: {type: integer, description: 0 until the mesh is made.}
        steps: {type: integer}
        time: {type: [number, 'null']}
        seconds: {type: number}
        measures: {type: object, additionalProperties: {type: [number, 'null']}}
        warnings: {type: array, items: {type: string}}
        failure: {type: [string, 'null'], description: 'Why it diverged, did not converge or was stopped by the server.'}
        problems: {type: array, items: {$ref: '#/components/schemas/Problem'}, description: 'The failure, then the warnings.'}
        changed_in_mid_run: {type: boolean, description: 'Whether it went on from the fields of another run, as after an edit on the page.'}
        expected: {type: object}
        balances: {type: object}
        methods: {type: object}
        linear: {type: object}
    Problem:
      type: object
      required: [severity, code, key, cause, remedy]
      properties:
        severity: {enum: [error, warning]}
        code: {type: string, description: 'The kind of problem, such as no-outlet. It does not change between versions; the manual lists them.'}
        key: {type: string, description: The dotted path at fault; empty for the whole.}
        line: {type: integer}
        column: {type: integer}
        cause: {type: string}
        remedy: {type: string}
        fix:
          type: object
          description: Edits to the case that mend it, if there are any.
          required: [label, changes]
          properties:
            label: {type: string}
            changes:
              type: array
              items:
                type: object
                required: [action, key, value]
                properties:
                  action: {enum: [set, append, remove, rename]}
                  key: {type: string}
                  value: {type: string, description: 'YAML, or for rename the new name.'}
