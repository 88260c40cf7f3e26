lcdctl status --idle 1800 --format '{host}{fill}{time}\n{ip:eth0}
data {disk:/srv} {bar:disk:/srv}\nin {rx:eth0}{fill}out {tx:eth0}' &
while sleep 1; do
    case $(lcdctl menu --wait --timeout 10 Back Restart 'Shut down') in
    Restart) systemctl reboot ;;
    'Shut down') systemctl poweroff ;;
    esac
done
