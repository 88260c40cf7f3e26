// SPDX-License-Identifier: GPL-2.0-only
/*
 * Start and stop the display of a description.
 *
 * A bus can go away at any time, as when a USB adapter is unplugged, and the I2C and SPI cores do
 * not keep that from racing with a module that adds or deletes a device. So each running
 * description has a platform device, its anchor, with a device link to the provider of the bus.
 * The display's device is added in the anchor's probe, and deleted as the anchor is unbound. The
 * driver core finishes both before it lets the provider take the bus away.
 */

#include <linux/idr.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "private.h"

#define WH_ANCHOR		"winstar-lcd-config"

static DEFINE_IDA(wh_anchor_ids);

static void wh_anchor_release_display(void *data)
{
	struct wh_description *description = data;

	/* The I2C and SPI cores would take the properties away before they unbind the driver. */
	device_release_driver(description->dev);

	/*
	 * No link covers an adapter whose provider has no device, such as that of i2c-stub. When
	 * such an adapter goes, the I2C core deletes the display's device itself, and begins by
	 * taking its properties.
	 */
	if (dev_fwnode(description->dev) && device_is_registered(description->dev))
		description->remove(description->dev);

	/* The next device of the same name must not get these GPIO lines. */
	wh_description_forget(description);
}

static int wh_anchor_probe(struct platform_device *anchor)
{
	struct wh_description **link = dev_get_platdata(&anchor->dev);
	struct wh_description *description = *link;
	int err;

	/* A probe that user space has asked for, after the bus went away, starts nothing. */
	if (description->error != -EINPROGRESS)
		return -ENODEV;

	err = wh_device_add(description, anchor);
	if (!err)
		err = devm_add_action_or_reset(&anchor->dev, wh_anchor_release_display,
					       description);
	description->error = err;

	/* The cause has been logged. The driver core would log any other error once more. */
	return err ? -ENODEV : 0;
}

static struct platform_driver wh_anchor_driver = {
	.driver = {
		.name = WH_ANCHOR,
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.probe = wh_anchor_probe,
};

int wh_anchor_register(void)
{
	return platform_driver_register(&wh_anchor_driver);
}

void wh_anchor_unregister(void)
{
	platform_driver_unregister(&wh_anchor_driver);
}

static int wh_anchor_add(struct wh_description *description)
{
	int id = ida_alloc(&wh_anchor_ids, GFP_KERNEL);
	struct platform_device *anchor;

	if (id < 0)
		return id;

	description->error = -EINPROGRESS;
	anchor = platform_device_register_data(NULL, WH_ANCHOR, id, &description,
					       sizeof(description));
	if (IS_ERR(anchor)) {
		ida_free(&wh_anchor_ids, id);
		return PTR_ERR(anchor);
	}
	description->anchor = anchor;

	/* User space may have turned automatic probing off. */
	if (description->error == -EINPROGRESS && device_attach(&anchor->dev) < 0)
		return -ENODEV;

	return description->error;
}

/* A display also ends when its bus goes away, and when the driver is unbound or unloaded. */
bool wh_description_is_live(struct wh_description *description)
{
	return description->dev && READ_ONCE(description->dev->driver);
}

static int wh_check_bound(struct wh_description *description)
{
	bool is_bound;

	/* A probe holds the lock. It is over by now, unless the kernel probes asynchronously. */
	device_lock(description->dev);
	is_bound = description->dev->driver;
	device_unlock(description->dev);
	if (!is_bound)
		wait_for_device_probe();
	if (wh_description_is_live(description))
		return 0;

	if (!device_is_registered(description->dev))
		return wh_refuse(description, -ENODEV, "the bus has gone away\n");
	if (!driver_find(WH_DRIVER, description->dev->bus))
		return wh_refuse(description, -ENODEV, "load the driver: modprobe " WH_DRIVER "\n");

	return wh_refuse(description, -EINVAL, "the driver refuses %s, for the reason above\n",
			 description->dev_name);
}

/*
 * Make the device of a description that is stopped, and check that the driver has taken it. After
 * an error, which is logged with its cause, nothing is left of the device.
 */
int wh_description_start(struct wh_description *description)
{
	int err;

	err = wh_description_parse(description);
	if (err)
		return err;

	err = wh_anchor_add(description);
	if (err)
		goto stop;

	err = wh_check_bound(description);
	if (err)
		goto stop;

	return 0;

stop:
	wh_description_stop(description);

	return err;
}

/* Undo as much of wh_description_start() as was done. */
void wh_description_stop(struct wh_description *description)
{
	struct platform_device *anchor = description->anchor;

	if (anchor) {
		int id = anchor->id;

		platform_device_unregister(anchor);
		ida_free(&wh_anchor_ids, id);
	}
	put_device(description->dev);
	wh_description_forget(description);

	description->anchor = NULL;
	description->dev = NULL;
	description->dev_name[0] = '\0';
}
