// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdctl --preview. The command runs in a child process, and this process stands in for the driver.
 * So the commands of a page reach the same preview, and all of them share it as they would a panel.
 */

#include "private.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>

#define MAX_CLIENTS	24

/* A connection: an open node, or a listener for keys. Its fd is 0 while it is unused. */
struct client {
	int fd;
	bool listens;
	/* For a listener: its place in the queue of those that want the keys alone, or 0. */
	long grab;
	struct wh_parser parser;
	struct wh_screen own;
};

struct server {
	struct glass glass;
	struct client clients[MAX_CLIENTS];
	struct keyboard keyboard;
	struct loop loop;
	int node_socket, keys_socket;
	long grabs;
	/* In a terminal, the pipe through which the command prints; or else -1. */
	int output;
	struct picture picture;
	/* @picture has not been printed yet. */
	bool is_new;
	/* The lines that the picture takes in the terminal. */
	int height;
};

static int listen_on(const struct glass *glass, const char *name)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%.96s/%s", glass->folder, name);
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)) || listen(fd, MAX_CLIENTS))
		err(EXIT_FAILURE, "%s", address.sun_path);

	return fd;
}

static void accept_client(struct server *server, int socket)
{
	int fd = accept4(socket, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	struct client *client = server->clients;

	if (fd < 0)
		return;

	while (client < server->clients + MAX_CLIENTS && client->fd)
		client++;
	if (client == server->clients + MAX_CLIENTS) {
		close(fd);
		return;
	}

	*client = (struct client) { .fd = fd, .parser.own = &client->own };
	client->listens = socket == server->keys_socket;
}

static void erase_picture(struct server *server)
{
	picture_erase(stdout, server->height);
	server->height = 0;
}

static void print_picture(struct server *server)
{
	bool in_terminal = server->output >= 0;
	int height;

	erase_picture(server);
	height = picture_print(stdout, &server->picture, in_terminal);
	server->height = in_terminal ? height : 0;
	server->is_new = false;
	fflush(stdout);
}

/* What the command prints goes above the picture. */
static void pass_output(struct server *server)
{
	char text[4096];
	ssize_t count;

	while ((count = read(server->output, text, sizeof(text))) > 0) {
		server->is_new |= server->height;
		erase_picture(server);
		fwrite(text, 1, count, stdout);
		if (text[count - 1] != '\n')
			putchar('\n');
	}
}

/* Take a new picture, and wake the other clients if another screen is shown than @before. */
static void note_change(struct server *server, const struct client *cause,
			const struct wh_screen *before)
{
	struct wh_terminal *terminal = &server->glass.terminal;
	bool is_watched = cause->fd;

	glass_publish(&server->glass);
	for (struct client *other = server->clients; other < server->clients + MAX_CLIENTS;
	     other++) {
		if (!other->fd || other->listens || other == cause)
			continue;
		if (wh_terminal_top(terminal) != before)
			send(other->fd, "", 1, MSG_NOSIGNAL);
		is_watched = true;
	}

	/* The last picture stays, although a screen goes with its last client. */
	if (is_watched) {
		glass_look(&server->glass, &server->picture);
		server->is_new = true;
	}
}

static void serve_client(struct server *server, struct client *client)
{
	struct wh_terminal *terminal = &server->glass.terminal;
	const struct wh_screen *before = wh_terminal_top(terminal);
	struct preview_reply reply = { };
	u8 request[1 + FRAME_BYTES];
	ssize_t length = recv(client->fd, request, sizeof(request), 0);

	if (length < 0 && errno == EAGAIN)
		return;
	if (length <= 0) {
		close(client->fd);
		client->fd = 0;
		if (wh_parse_end(&client->parser, terminal))
			note_change(server, client, before);
		return;
	}

	if (client->listens) {
		client->grab = *request ? ++server->grabs : 0;
		return;
	}

	if (*request == PREVIEW_WRITE) {
		wh_parse(&client->parser, terminal, request + 1, length - 1);
		note_change(server, client, before);
	} else if (*request == PREVIEW_SYNC && server->is_new) {
		print_picture(server);
	}

	reply.error = client->parser.writes_to == WH_WRITES_TO_NOTHING ? -EBUSY : 0;
	if (wh_parser_screen(&client->parser, terminal) == wh_terminal_top(terminal))
		reply.state |= DISPLAY_SEEN;
	if (server->keyboard.tty.is_taken)
		reply.state |= DISPLAY_READS_KEYBOARD;
	wh_utf8_from_screen(wh_terminal_top(terminal), (u8 *)reply.text, WH_TEXT_MAX);
	send(client->fd, &reply, sizeof(reply), MSG_NOSIGNAL);
}

/* As with an input device, each listener gets the keys, unless another has grabbed them first. */
static void serve_keys(struct server *server)
{
	const struct client *end = server->clients + MAX_CLIENTS, *holder = NULL;
	struct input_event events[2 * TYPED_BYTES];
	bool has_listener = false;
	size_t count;

	for (const struct client *client = server->clients; client < end; client++) {
		has_listener |= client->fd && client->listens;
		if (client->fd && client->grab && (!holder || client->grab < holder->grab))
			holder = client;
	}

	keyboard_take(&server->keyboard, has_listener && server->output >= 0);
	if (!server->keyboard.tty.is_taken)
		return;

	count = keyboard_read(&server->keyboard, events);
	for (const struct client *client = server->clients; client < end; client++) {
		if (!client->fd || !client->listens || (holder && client != holder))
			continue;
		for (size_t i = 0; i < count; i++)
			send(client->fd, &events[i], sizeof(*events), MSG_NOSIGNAL | MSG_DONTWAIT);
	}
	loop_watch(&server->loop, server->keyboard.tty.fd, POLLIN);
}

static void serve_once(struct server *server)
{
	accept_client(server, server->node_socket);
	accept_client(server, server->keys_socket);
	for (struct client *client = server->clients; client < server->clients + MAX_CLIENTS;
	     client++) {
		if (client->fd)
			serve_client(server, client);
		if (client->fd)
			loop_watch(&server->loop, client->fd, POLLIN);
	}
	serve_keys(server);

	if (server->output >= 0) {
		pass_output(server);
		if (server->is_new)
			print_picture(server);
		fflush(stdout);
	}
	loop_watch(&server->loop, server->node_socket, POLLIN);
	loop_watch(&server->loop, server->keys_socket, POLLIN);
	loop_watch(&server->loop, server->output, POLLIN);
}

/* Serve until the process @command ends. */
static void serve(struct server *server, struct child *command)
{
	catch_signals();
	setvbuf(stdout, NULL, _IOFBF, 0);
	for (;;) {
		bool ended = child_reap(command);

		if (interrupted)
			child_signal(command, atomic_exchange(&interrupted, 0));
		serve_once(server);
		if (ended)
			break;
		child_watch(command, &server->loop);
		loop_wait(&server->loop);
	}

	keyboard_take(&server->keyboard, false);
	if (server->is_new)
		print_picture(server);
	glass_remove(&server->glass);
}

/* Make a preview the display of this process and of its commands. Only the child returns. */
void preview_start(const char *size, const char *rom)
{
	struct server *server = xcalloc(1, sizeof(*server));
	bool in_terminal = isatty(STDOUT_FILENO);
	int output[2] = { -1, -1 };
	struct child command;
	pid_t pid;

	glass_create(&server->glass, size, rom, !in_terminal);
	server->node_socket = listen_on(&server->glass, PREVIEW_NODE);
	server->keys_socket = listen_on(&server->glass, PREVIEW_KEYS);
	setenv(DEVICE_VARIABLE, server->glass.folder, 1);
	if (in_terminal && pipe2(output, O_CLOEXEC))
		err(EXIT_FAILURE, "pipe");

	pid = child_fork(&command);
	if (pid < 0) {
		glass_remove(&server->glass);
		errx(EXIT_FAILURE, "cannot start the preview's command: %s", strerror(-pid));
	}
	if (pid) {
		server->output = output[0];
		fcntl(server->output, F_SETFL, O_NONBLOCK);
		serve(server, &command);
		free(server);
		exit(command.status);
	}

	if (in_terminal && isatty(STDERR_FILENO))
		dup2(output[1], STDERR_FILENO);
	if (in_terminal)
		dup2(output[1], STDOUT_FILENO);
	close(server->node_socket);
	close(server->keys_socket);
	free(server);
}
