// The life of the language server: start, settings, restart, stop.
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import { findServer } from "./binary";
import { Client } from "./client";
import { notations, schemes } from "./notations";
import { messageOf, type ServerCommands } from "./protocol";

export class Server {
  private readonly output = vscode.window.createOutputChannel("goodlsp", { log: true });
  private readonly started = new vscode.EventEmitter<void>();
  /** Each start and stop waits for the one before it, so there is never a second server. */
  private client: Promise<Client | undefined> = Promise.resolve(undefined);

  readonly onDidStart = this.started.event;

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.output,
      this.started,
      vscode.workspace.onDidChangeConfiguration((change) => this.reconfigure(change)),
      // A relative path to the server resolves only now.
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.restart()),
    );
  }

  async restart(): Promise<void> {
    void this.stop();
    this.client = this.client.then(() => this.start());
    await this.client;
  }

  async stop(): Promise<void> {
    this.client = this.client.then(async (client) => {
      await client?.dispose().catch((error: unknown) => this.output.warn(messageOf(error)));
      return undefined;
    });
    await this.client;
  }

  async execute<Command extends keyof ServerCommands>(
    command: Command,
    argument: ServerCommands[Command]["argument"],
    token?: vscode.CancellationToken,
  ): Promise<ServerCommands[Command]["result"]> {
    const client = await this.client;
    if (!client?.isRunning()) {
      throw new Error("the server is not running; try goodlsp: Restart Server");
    }
    // Given only the method's name, the client would send an absent token as a second parameter.
    const result: unknown = await client.sendRequest(
      lsp.ExecuteCommandRequest.type,
      { command, arguments: [argument] },
      token,
    );
    return result as ServerCommands[Command]["result"];
  }

  private async start(): Promise<Client | undefined> {
    try {
      const client = await this.createClient();
      client.onDidChangeState(({ newState }) => {
        if (newState === lsp.State.Running) {
          this.started.fire();
        }
      });
      await client.launch();
      return client;
    } catch (error) {
      void this.reportFailure(messageOf(error));
      return undefined;
    }
  }

  private async createClient(): Promise<Client> {
    const extension = this.context.extensionPath;
    const command = await findServer(vscode.workspace.getConfiguration("goodlsp").get("server.path", "").trim(), {
      extension,
      trustedFolder: vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined,
    });
    // Windows looks for a bare name in the working folder first, so that must not be the workspace.
    const program = { command, args: ["--stdio", `--clientProcessId=${process.pid}`], options: { cwd: extension } };
    const client: Client = new Client(program, {
      documentSelector: schemes.flatMap((scheme) => notations.map((language) => ({ scheme, language }))),
      outputChannel: this.output,
      initializationOptions: settings,
      middleware: {
        executeCommand: (id, args, next): unknown =>
          id === "goodlsp.showLocations" ? showLocations(client, args) : next(id, args),
      },
    });
    return client;
  }

  private async reconfigure(change: vscode.ConfigurationChangeEvent): Promise<void> {
    if (change.affectsConfiguration("goodlsp.server.path")) {
      await this.restart();
    } else if (change.affectsConfiguration("goodlsp.budget")) {
      const client = await this.client;
      // One that has crashed reads the settings when it starts again.
      if (client?.isRunning()) {
        await client.sendNotification(lsp.DidChangeConfigurationNotification.type, {
          settings: { goodlsp: settings() },
        });
      }
    }
  }

  private async reportFailure(reason: string): Promise<void> {
    this.output.error(reason);
    const choice = await vscode.window.showErrorMessage(`goodlsp cannot start: ${reason}`, "Open Setting", "Try Again");
    if (choice === "Open Setting") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "goodlsp.server.path");
    } else if (choice === "Try Again") {
      await this.restart();
    }
  }
}

/** Tells whether a request failed only because the user or a newer edit stopped it. */
export function wasInterrupted(error: unknown): boolean {
  const { RequestCancelled, ContentModified, ServerCancelled } = lsp.LSPErrorCodes;
  const codes: number[] = [RequestCancelled, ContentModified, ServerCancelled];
  return error instanceof lsp.ResponseError && codes.includes(error.code);
}

function settings(): { budget: number } {
  return { budget: vscode.workspace.getConfiguration("goodlsp").get("budget", 0) };
}

/** Shows the places that a code lens leads to. */
function showLocations(client: Client, args: unknown[]): Thenable<unknown> {
  const [uri, position, locations] = args as [string, lsp.Position, lsp.Location[]];
  const convert = client.protocol2CodeConverter;
  return vscode.commands.executeCommand(
    "editor.action.showReferences",
    convert.asUri(uri),
    convert.asPosition(position),
    locations.map((location) => convert.asLocation(location)),
  );
}
